"""The HTTP API: a project file in, its result or its report out. It knows no session and stores no project."""

from collections.abc import Callable, Iterable
from contextlib import nullcontext
from functools import wraps

from django.core.exceptions import SuspiciousOperation
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.http.multipartparser import MultiPartParserError
from django.utils import translation
from django.utils.translation import gettext
from django.views.decorators.csrf import csrf_exempt
from pydantic import ValidationError

from envelope import engine
from envelope.accounts.rate_limits import RateLimit
from envelope.engine.document import REPORT_STYLES, Fault, is_pdf, limits, refuse_oversize, unpacked
from envelope.voice import gettext_noop
from envelope.web.bodies import accepts
from envelope.web.errors import api_refusal
from envelope.web.language import language_of, voice
from envelope.web.threads import NoThreadToSpareError, slow_work, work_on
from reports.api_fields import SolverUnavailableError, TooMuchToSolveError, assess_within_limits
from reports.cost import is_short
from reports.options import FULL, ReportOptions
from reports.pdf import PrintingError, print_in_child, print_long_in_child
from reports.report import file_name, write_report
from reports.responses import RETRY_SECONDS, excuse, printed_response

REQUESTS = RateLimit("api", most=3000, minutes=5)

View = Callable[[engine.ProjectResult, ReportOptions], HttpResponse]

_QUICK_ASSEMBLIES = 20
_READABLE = {"ensure_ascii": False, "allow_nan": False}
_RETRY = {"Retry-After": str(RETRY_SECONDS)}
_ONE_FILE = gettext_noop("Send the project file as the request's body, or as the only file of a form.")


def takes_project(view: View) -> Callable[[HttpRequest], HttpResponse]:
    @accepts(limits.REPORT_BYTES)
    @csrf_exempt
    @wraps(view)
    def endpoint(request: HttpRequest) -> HttpResponse:
        with translation.override(language := language_of(request)):
            response = _within_limits(request, view)
        response["Content-Language"] = language
        return response

    return endpoint


@takes_project
def assess(result: engine.ProjectResult, options: ReportOptions) -> HttpResponse:
    return JsonResponse(result.as_data(voice()), json_dumps_params=_READABLE)


@takes_project
def report(result: engine.ProjectResult, options: ReportOptions) -> HttpResponse:
    printer = print_in_child if is_short(result.project) else print_long_in_child
    try:
        return printed_response(lambda: write_report(result, printer=printer, options=options), file_name(result))
    except PrintingError as error:
        return api_refusal(503, [("", excuse(error))], _RETRY)


def _within_limits(request: HttpRequest, view: View) -> HttpResponse:
    if request.method != "POST":
        return api_refusal(405, [("", gettext("Send the project file with POST."))], {"Allow": "POST"})
    if not REQUESTS.spend(request):
        seconds = REQUESTS.seconds_left(request)
        message = gettext("Too many requests have come from your network. Try again in %(seconds)s s.")
        return api_refusal(429, [("", message % {"seconds": seconds})], {"Retry-After": str(seconds)})
    length = request.headers.get("Content-Length", "")
    try:
        with work_on(int(length) if length.isdecimal() else 0):
            return _answer(request, view)
    except NoThreadToSpareError:
        return api_refusal(503, [("", gettext("The server is busy just now. Try again in a few seconds."))], _RETRY)


def _answer(request: HttpRequest, view: View) -> HttpResponse:
    try:
        options = _options(request)
    except ValidationError:
        message = gettext("The style must be one of %(choices)s.") % {"choices": ", ".join(REPORT_STYLES)}
        return api_refusal(422, [("style", message)])
    try:
        raw = _sent_file(request)
    except engine.InvalidProjectError as error:
        return _faults(413, error.faults)
    if raw is None:
        return _faults(422, [Fault((), _ONE_FILE)])
    try:
        with work_on(len(file := unpacked(raw))):
            project = engine.load(file)
            with nullcontext() if _is_quick(project) else slow_work():
                return view(assess_within_limits(project), options)
    except engine.InvalidProjectError as error:
        return _faults(422, error.faults)
    except TooMuchToSolveError as error:
        return api_refusal(422, [("", error.say(voice()))])
    except SolverUnavailableError:
        message = gettext("The temperature fields cannot be solved just now. Try again in a few seconds.")
        return api_refusal(503, [("", message)], _RETRY)


def _options(request: HttpRequest) -> ReportOptions:
    is_report = request.resolver_match is not None and request.resolver_match.func is report
    return ReportOptions.model_validate({"style": style}) if is_report and (style := request.GET.get("style")) else FULL


def _is_quick(project: engine.Project) -> bool:
    is_small = len(project.assemblies) <= _QUICK_ASSEMBLIES
    return is_small and not project.details and not any(assembly.needs_fields for assembly in project.assemblies)


def _sent_file(request: HttpRequest) -> bytes | None:
    """None for a form without exactly one file. Raises InvalidProjectError only for a file that is too large."""
    length = request.headers.get("Content-Length", "")
    if length.isdecimal():
        refuse_oversize(int(length), limits.REPORT_BYTES)
    if request.content_type == "multipart/form-data":
        try:
            uploads = [upload for _name, files in request.FILES.lists() for upload in files]
        except (MultiPartParserError, SuspiciousOperation):
            return None
        if len(uploads) != 1:
            return None
        raw: bytes = uploads[0].read()
    else:
        raw = request.read(limits.REPORT_BYTES + 1)
    refuse_oversize(len(raw), limits.REPORT_BYTES if is_pdf(raw) else limits.FILE_BYTES)
    return raw


def _faults(status: int, faults: Iterable[Fault]) -> HttpResponse:
    return api_refusal(status, [(fault.path, fault.message(voice())) for fault in faults])
