from functools import partial
from pathlib import PurePath
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext
from django.views.decorators.csrf import csrf_exempt, csrf_protect

from envelope.accounts.identity import current_user, ensure_user
from envelope.accounts.rate_limits import RateLimit
from envelope.engine import InvalidProjectError
from envelope.engine.document import Settings, limits
from envelope.jobs.pages import when_done
from envelope.voice import gettext_noop
from envelope.web.bodies import accepts
from envelope.web.forms import page_with_form
from envelope.web.language import voice
from envelope.web.text import one_line
from projects import store
from projects.exchange.ifc import intake, job, wording
from projects.exchange.ifc.contents import Contents
from projects.exchange.ifc.review import Review

UPLOADS = RateLimit("ifc", most=60, minutes=30)


@accepts(intake.MOST_BYTES, lambda request: _upload_page(request, _too_large()))
@csrf_exempt  # the token is in the body, which is not parsed past the rate limit; `_upload` checks it
@page_with_form
def upload(request: HttpRequest) -> HttpResponse:
    try:
        intake.require_library()
    except InvalidProjectError as error:
        context = {"fault": error.faults[0].message(voice())}
        return render(
            request, "projects/exchange/upload.html", context, status=503 if request.method == "POST" else 200
        )
    if request.method == "POST" and UPLOADS.exceeded(request):
        return UPLOADS.refusal(request)
    return _upload(request)


@csrf_protect
def _upload(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return _upload_page(request)
    if not UPLOADS.spend(request):
        return UPLOADS.refusal(request)
    sent = request.FILES.get("file")
    try:
        if sent is None or sent.file is None:
            raise InvalidProjectError.because(gettext_noop("Choose a file to open."))
        intake.check(sent.file)
    except InvalidProjectError as error:
        return _upload_page(request, error.faults[0].message(voice()), status=422)
    name = one_line(PurePath(sent.name or "").stem)[: limits.NAME_LENGTH]
    return redirect("exchange:ifc_review", job.start_reading(sent.file, name, ensure_user(request)).pk)


def _too_large() -> str:
    return gettext("The file is larger than the limit of %(limit)s MB.") % {
        "limit": intake.MOST_BYTES // limits.MEGABYTE
    }


def _upload_page(request: HttpRequest, fault: str = "", status: int = 200) -> HttpResponse:
    sizes = {"most_bytes": intake.MOST_BYTES, "limit": intake.MOST_BYTES // limits.MEGABYTE, "too_large": _too_large()}
    return render(request, "projects/exchange/upload.html", {"fault": fault, **sizes}, status=status)


@accepts(12 * limits.MEGABYTE)  # the form has inputs for every build-up and material of the model
@page_with_form
def review(request: HttpRequest, job_id: UUID) -> HttpResponse:
    reading = get_object_or_404(job.uploads_of(current_user(request)), pk=job_id)
    settings = job.settings_of(reading.arguments)
    if request.method == "POST" and reading.is_done:
        return _review(request, settings, bytes(reading.result))
    title = gettext("Reading the IFC model")
    return when_done(request, reading, partial(_review, request, settings), title=title, back=reverse("exchange:ifc"))


def _review(request: HttpRequest, settings: Settings, result: bytes) -> HttpResponse:
    user, posted = ensure_user(request), request.method == "POST"
    answers = Review(Contents.model_validate_json(result), settings, user, request.POST if posted else None)
    context = {"review": answers, "caution": wording.ENVELOPE_CAUTION}
    if not posted:
        return render(request, "projects/exchange/review.html", context)
    if "HX-Request" in request.headers:
        drawn, searching = set(request.POST.getlist("drawn")), request.headers.get("HX-Trigger-Name")
        changes = {
            "changed": [form for form in answers.build_ups if form.digest not in drawn and not searching],
            "searched": [form for form in answers.materials if form["search"].html_name == searching],
        }
        return render(request, "projects/exchange/changes.html", changes)
    try:
        if not (fault := answers.fault()):
            project = store.create_project(user, source := answers.project())
            answers.remember()
            if "whole_envelope" in source.as_data():
                messages.warning(request, wording.ENVELOPE_CAUTION)
            return redirect(project)
    except InvalidProjectError as error:
        fault = error.faults[0].line(voice())
    return render(request, "projects/exchange/review.html", context | {"fault": fault}, status=422)
