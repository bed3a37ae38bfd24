"""The preview's two routes: the state of the printing, and one page as a picture. The other end is report-preview.js.

The PDF is kept as a job under the key that its download has, so it is printed once for both.
"""

import logging
from http import HTTPStatus
from uuid import UUID

from django.core.signing import BadSignature, Signer
from django.db import IntegrityError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils import translation
from django.utils.translation import gettext
from django.views.decorators.http import require_safe

from envelope.accounts.identity import ensure_user
from envelope.accounts.rate_limits import RateLimit
from envelope.children import ChildError
from envelope.jobs import queue
from envelope.jobs.models import Content, Job
from envelope.web.language import language_of
from envelope.web.text import is_count
from envelope.web.threads import NoThreadToSpareError
from projects.access import readable_project
from projects.models import Project
from projects.store import document_of
from reports import background, pdf_jobs
from reports.asking import options_for
from reports.page.pictures import painter
from reports.pdf import PrinterBusyError, PrintingError
from reports.printouts import PRINTOUTS
from reports.responses import RETRY_SECONDS, excuse

# Apart from the downloads' limits, so that a class that types much can still download.
PREVIEWS = RateLimit("report-previews", most=1500, minutes=10)
_PIXELS, _ENLARGED_PIXELS = 1000, 2000

logger = logging.getLogger(__name__)


@require_safe
def state(request: HttpRequest, project_id: UUID) -> HttpResponse:
    """Of the project as it is now. With `?of=`, of the printing that an earlier reply named."""
    project = readable_project(request, project_id)
    try:
        job = _named_job(request, project) or _present_job(request, project)
        if job is None:
            return _failure(gettext("Too many previews were asked for. Try again in a few minutes."))
        ticket = _signer(project).sign(job.key)
        if job.is_pending:
            return JsonResponse({"state": "preparing", "of": ticket, "percent": job.percent})
        if not job.is_done:
            return _failure(job.message)
        return JsonResponse({"state": "ready", "of": ticket, "pages": painter.sizes(job)})
    except (PrinterBusyError, NoThreadToSpareError, Content.DoesNotExist, IntegrityError):
        # The last two: another tab has replaced the preview meanwhile, or its owner was a guest who has signed in.
        return JsonResponse({"state": "busy"})
    except (PrintingError, ChildError) as error:
        logger.warning("No preview was made. %s", error)
        return _failure(excuse(error) if isinstance(error, PrintingError) else "")


@require_safe
def picture(request: HttpRequest, project_id: UUID) -> HttpResponse:
    """It has no content once a newer preview has replaced the one named."""
    job, number = _named_job(request, readable_project(request, project_id)), request.GET.get("page", "")
    png = None
    try:
        if job and job.is_done and is_count(number):
            png = painter.picture(job, int(number) - 1, _ENLARGED_PIXELS if "large" in request.GET else _PIXELS)
    except Content.DoesNotExist:
        pass
    except (NoThreadToSpareError, ChildError) as error:
        logger.warning("No page of a preview was drawn. %r", error)
        return HttpResponse(status=HTTPStatus.SERVICE_UNAVAILABLE, headers={"Retry-After": RETRY_SECONDS})
    return HttpResponse(png, content_type="image/png") if png else HttpResponse(status=HTTPStatus.NO_CONTENT)


def _present_job(request: HttpRequest, project: Project) -> Job | None:
    """It replaces this visitor's last preview of the project. None past the rate limit."""
    document, owner = document_of(project), project.owner
    options, address = options_for(request, project, document), f"{request.path} {ensure_user(request).pk}"
    with translation.override(language_of(request)):
        key = background.key_of("report", document, options)
        if job := queue.find(key):
            return job
        if not PREVIEWS.spend(request):
            return None
        pdf_jobs.forget(address)
        if (result := background.quick_result(document)) is None:
            return background.start("report", document, options, key, owner=owner, address=address)
        printout = PRINTOUTS["report"]
        named = pdf_jobs.named(printout.title(result), printout.write(result, options, None))
        return pdf_jobs.keep(background.print_job, key, named, owner=owner, address=address)


def _named_job(request: HttpRequest, project: Project) -> Job | None:
    try:
        return queue.find(_signer(project).unsign(request.GET.get("of", "")))
    except BadSignature:
        return None


def _signer(project: Project) -> Signer:
    """So that access to one project shows no other project's pages."""
    return Signer(salt=f"report-preview:{project.pk}")


def _failure(message: str) -> HttpResponse:
    usual = gettext("The pages could not be prepared. Nothing was lost; try again in a minute.")
    return JsonResponse({"state": "failed", "message": message or usual})
