from collections.abc import Callable
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import translation
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from projects.access import assembly_part, readable_project
from projects.models import Project
from projects.store import document_of
from reports.pdf import PrinterBusyError, PrintingError
from reports.responses import RETRY_SECONDS, excuse, language_of, report_response


@require_safe
@never_cache
def report(request: HttpRequest, project_id: UUID, part_id: int | None = None) -> HttpResponse:
    return project_report(request, readable_project(request, project_id), part_id)


def project_report(request: HttpRequest, project: Project, part_id: int | None) -> HttpResponse:
    document = document_of(project, None if part_id is None else [assembly_part(project, part_id).pk])
    return printed(request, lambda: report_response(document))


def printed(request: HttpRequest, respond: Callable[[], HttpResponse]) -> HttpResponse:
    """The PDF in the language asked for, or a page that says why there is none."""
    try:
        with translation.override(language_of(request)):
            return respond()
    except PrintingError as error:
        response = render(request, "reports/unavailable.html", {"excuse": excuse(error)}, status=503)
        response["Retry-After"] = RETRY_SECONDS
        if isinstance(error, PrinterBusyError):
            response["Refresh"] = RETRY_SECONDS
        return response
