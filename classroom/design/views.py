"""The ways into a design task's editor, handing in, and the report on what was handed in."""

from uuid import UUID

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext
from django.views.decorators.http import require_POST, require_safe

from classroom import access, works
from classroom.dealing.variants import NoVariantError, deal
from classroom.design import editor_projects, frozen
from classroom.design.policies import closed_because
from classroom.marking import mark_design
from classroom.models import Assignment, Work
from classroom.standing import standing_of
from envelope.accounts.identity import ensure_user
from envelope.engine.document import Assembly
from envelope.web.language import voice
from envelope.web.text import is_count
from reports.responses import printed_response
from reports.views import printed


def work_page(request: HttpRequest, work: Work) -> HttpResponse:
    if not standing_of(work).opened:
        raise Http404
    return redirect(editor_projects.part_of(work, ensure_user(request)))


def preview_page(request: HttpRequest, assignment: Assignment) -> HttpResponse:
    try:
        variant = deal(assignment.task)
    except NoVariantError as error:
        messages.error(request, error.say(voice()))
        return redirect(assignment)
    return redirect(editor_projects.trial_part(assignment, variant, ensure_user(request)))


@require_POST
def hand_in(request: HttpRequest, work_id: UUID) -> HttpResponse:
    work = access.own_work(request, work_id)
    if work.project is None or not standing_of(work).opened:
        raise Http404
    attempt = request.POST.get("attempt", "")
    if not is_count(attempt):
        raise BadRequest("attempt must be a whole number.")
    part = editor_projects.part_of(work, ensure_user(request))
    if request.POST.get("revision") != str(part.revision):
        message = gettext(
            "Nothing was handed in, because the design was changed in another tab. Check it and hand in again."
        )
        messages.error(request, message)
    else:
        _hand_in(request, work, int(attempt), Assembly.model_validate(part.data))
    return redirect(part)


def _hand_in(request: HttpRequest, work: Work, attempt: int, design: Assembly) -> None:
    latest = work.submissions.defer("report").last()
    before = latest.attempt if latest else 0
    if latest and attempt > before and latest.answers == design.as_data() and standing_of(work).may_hand_in:
        messages.error(request, gettext("This design is the same as last time, so no attempt was used."))
        return
    try:
        submission = works.hand_in(work, attempt, design.as_data(), mark_design(work.task, design))
    except works.ClosedError:
        messages.error(request, f"{gettext('Nothing was handed in.')} {closed_because(standing_of(work))}")
        return
    if submission.answers != design.as_data():
        messages.error(
            request, gettext("That attempt was already handed in from another tab. This design has not been.")
        )
        return
    if submission.attempt > before:
        messages.success(request, gettext("Your design has been handed in."))
        frozen.print_soon(submission)


@require_safe
def submission_report(request: HttpRequest, work_id: UUID, attempt: int) -> HttpResponse:
    try:
        work = access.own_work(request, work_id)
    except Http404:
        work = access.taught_work(request, work_id)
    if work.task.kind != "design":
        raise Http404
    submission = get_object_or_404(work.submissions, attempt=attempt)
    name = " – ".join(filter(None, [work.member.name if work.member else "", str(work.assignment), str(attempt)]))
    return printed(request, lambda: printed_response(lambda: frozen.report_of(submission), f"{name}.pdf"))
