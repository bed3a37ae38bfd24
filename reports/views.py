"""The pages that give a PDF: of a project or one assembly, of a shared link, of variants, and the schedule."""

from collections.abc import Callable
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext
from django.views.decorators.http import require_safe

from envelope import engine
from envelope.accounts.rate_limits import RateLimit
from envelope.engine.document import ReportPlan
from envelope.jobs import queue
from envelope.jobs.models import Job
from envelope.web.language import language_of
from projects.access import assembly_part, readable_project
from projects.contents import contents_of
from projects.models import Project
from projects.sharing.models import Link
from projects.sharing.tokens import by_link
from projects.store import document_of
from projects.variants.selection import address, chosen_parts, compared_document
from reports import background, pdf_jobs
from reports.asking import options_for
from reports.pdf import PrinterBusyError, PrintingError
from reports.printouts import PRINTOUTS
from reports.responses import RETRY_SECONDS, excuse, printed_response

REPORTS = RateLimit("reports", most=2000, minutes=10)
REPORT_JOBS = RateLimit("report-jobs", most=300, minutes=10)


@require_safe
def report(request: HttpRequest, project_id: UUID, part_id: int | None = None) -> HttpResponse:
    project = readable_project(request, project_id)
    return _project_report(request, project, part_id, back=_way_back(request, project))


@require_safe
@by_link
def shared_report(request: HttpRequest, link: Link, part_id: int | None = None) -> HttpResponse:
    return _project_report(request, link.project, part_id, back=reverse("projects:shared", args=[link.token]))


@require_safe
def variants_report(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = readable_project(request, project_id)
    contents = contents_of(project)
    chosen = chosen_parts(request, contents)
    if len(chosen) < 2:
        messages.error(request, gettext("A comparison needs at least two assemblies."))
        return redirect(address("projects:variants", project, chosen))
    document = _excerpt(compared_document(contents, chosen))
    return _now_or_as_job(request, "variants", project, document, back=address("projects:variants", project, chosen))


@require_safe
def schedule(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = readable_project(request, project_id)
    whole = document_of(project)
    document = engine.Project.of(whole.settings, whole.assemblies)  # the details would only have to be solved
    return _now_or_as_job(request, "schedule", project, document, back=_way_back(request, project))


@require_safe
def word_report(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = readable_project(request, project_id)
    back = _way_back(request, project)
    return _now_or_as_job(request, "docx", project, document_of(project), back=back)


@require_safe
def cad_drawing(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = readable_project(request, project_id)
    whole = document_of(project)
    document = engine.Project.of(whole.settings, whole.assemblies)
    return _now_or_as_job(request, "dxf", project, document, back=_way_back(request, project))


def _way_back(request: HttpRequest, project: Project) -> str:
    """From a job's progress."""
    if request.GET.get("back") == "report":
        return reverse("reports:page", args=[project.pk], query={"lang": language_of(request)})
    return reverse("projects:project", args=[project.pk])


def _excerpt(document: engine.Project) -> engine.Project:
    """The designer's introduction, conclusion and choice of chapters are about the whole project."""
    return document.model_copy(update={"report": ReportPlan(style=document.report.style)})


def _project_report(request: HttpRequest, project: Project, part_id: int | None, *, back: str) -> HttpResponse:
    if part_id is None:
        document = document_of(project)
    else:
        document = _excerpt(compared_document(contents_of(project), [assembly_part(project, part_id)]))
    return _now_or_as_job(request, "report", project, document, back=back)


def _now_or_as_job(
    request: HttpRequest, printout: str, project: Project, document: engine.Project, *, back: str
) -> HttpResponse:
    """The PDF if it is short and its fields are solved. Otherwise its job's progress, and the PDF once that is done."""
    language, options = language_of(request), options_for(request, project, document)
    with translation.override(language):
        key = background.key_of(printout, document, options)
    job = queue.find(key)
    if job is None and (result := background.quick_result(document)):
        if "HX-Request" not in request.headers:
            title, write, _parts, suffix = PRINTOUTS[printout]
            return printed(
                request, lambda: printed_response(lambda: write(result, options, None), f"{title(result)}.{suffix}")
            )
        job = Job(status=Job.Status.DONE)  # The project became short while its progress was shown.
    elif job is None:
        if not REPORT_JOBS.spend(request):
            return REPORT_JOBS.refusal(request)
        with translation.override(language):
            job = background.start(
                printout, document, options, key, owner=project.owner, address=request.get_full_path()
            )
    return pdf_jobs.when_printed(request, job, title=gettext("Preparing the report"), back=back)


def printed(request: HttpRequest, respond: Callable[[], HttpResponse]) -> HttpResponse:
    """The PDF in the language asked for, or a page that says why there is none."""
    if not REPORTS.spend(request):
        return REPORTS.refusal(request)
    try:
        with translation.override(language_of(request)):
            return respond()
    except PrintingError as error:
        response = render(request, "reports/unavailable.html", {"excuse": excuse(error)}, status=503)
        response["Retry-After"] = RETRY_SECONDS
        if isinstance(error, PrinterBusyError):
            response["Refresh"] = RETRY_SECONDS
        return response
