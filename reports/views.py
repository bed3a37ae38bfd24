from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import translation
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from projects.access import readable_project
from projects.store import document_of
from reports.pdf import PrinterBusyError, PrintingError
from reports.responses import RETRY_SECONDS, excuse, language_of, report_response


@require_safe
@never_cache
def report(request: HttpRequest, project_id: UUID, part_id: int | None = None) -> HttpResponse:
    document = document_of(readable_project(request, project_id), None if part_id is None else [part_id])
    if part_id is not None and not document.assemblies:
        raise Http404
    try:
        with translation.override(language_of(request)):
            return report_response(document)
    except PrintingError as error:
        response = render(request, "reports/unavailable.html", {"excuse": excuse(error)}, status=503)
        response["Retry-After"] = RETRY_SECONDS
        if isinstance(error, PrinterBusyError):
            response["Refresh"] = RETRY_SECONDS
        return response
