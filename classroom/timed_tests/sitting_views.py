"""One student's sitting before the teacher: their time, and answers that came late."""

from datetime import timedelta
from http import HTTPStatus
from math import ceil
from typing import Any
from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext

from classroom import access
from classroom.models import LateAnswers, Member, Sitting, TimedTest
from classroom.sitting_standing import SittingStanding
from classroom.timed_tests import late_answers, running, sittings
from classroom.timed_tests.forms import ExtraTimeForm, GoOnForm, WindowForm
from classroom.timed_tests.monitor import QUICK_MINUTES, monitor_of
from classroom.timed_tests.running import RefusedError
from envelope.web.forms import page_with_form
from envelope.web.language import voice

_USUAL_WINDOW = timedelta(hours=1)


@page_with_form
def sitting_page(request: HttpRequest, test_id: UUID, member_id: int) -> HttpResponse:
    test = access.taught_test(request, test_id)
    member = get_object_or_404(access.students(test.course), pk=member_id)
    action, form = request.POST.get("action", ""), _posted_form(request, test)
    if request.method == "POST" and (form is None or form.is_valid()):
        try:
            _act(request, test, member, form.cleaned_data if form else {})
        except RefusedError as error:
            messages.error(request, str(error))
            return redirect(request.path)
        return redirect(test)
    [row] = monitor_of(test, [member]).rows
    late = LateAnswers.objects.filter(sitting__test=test, sitting__member=member).select_related("work__assignment")
    context = {
        "course": test.course,
        "teaching": True,
        "tab": "course",
        "test": test,
        "row": row,
        "forms": _blank_forms(row.standing) | ({action: form} if form else {}),
        "late": [_late(each) for each in late],
        "may_accept": any(each.state in late_answers.OPEN_STATES for each in late),
        "holds_back": test.results == TimedTest.Reveal.ALL_DONE and not test.released,
        "has_seen_solution": any(work.solution_seen for work in row.works),
    }
    status = HTTPStatus.UNPROCESSABLE_ENTITY if form else HTTPStatus.OK
    return render(request, "classroom/timed_tests/sitting.html", context, status=status)


def _posted_form(request: HttpRequest, test: TimedTest) -> forms.Form | None:
    match request.POST.get("action"):
        case "extra":
            return ExtraTimeForm(request.POST)
        case "admit":
            return WindowForm(request.POST, test=test)
        case "go_on":
            return GoOnForm(request.POST, test=test)
    return None


def _blank_forms(standing: SittingStanding) -> dict[str, forms.Form]:
    test, sitting = standing.test, standing.sitting or Sitting()
    until = standing.admitted_until or standing.now + _USUAL_WINDOW
    # One who finished by a slip is offered the time that they had left.
    unused = sitting.ends_at - sitting.finished_at if sitting.ends_at and sitting.finished_at else timedelta()
    minutes = sitting.further_minutes or ceil(unused / timedelta(minutes=1)) or QUICK_MINUTES
    return {
        "extra": ExtraTimeForm(initial={"extra_minutes": sitting.extra_minutes}),
        "admit": WindowForm(initial={"until": until}, test=test),
        "go_on": GoOnForm(initial={"until": until, "minutes": minutes}, test=test),
    }


def _act(request: HttpRequest, test: TimedTest, member: Member, values: dict[str, Any]) -> None:
    sitting = test.sittings.filter(member=member).first()
    match action := request.POST.get("action"):
        case "extra":
            running.set_extra_minutes(test, member, values["extra_minutes"])
        case "admit" | "take_back":
            running.admit(test, member, values.get("until"))
        case "go_on":
            for work in running.let_go_on(test, member, values["minutes"], values["until"]):
                warning = gettext("“%(task)s” stays closed: its solution was seen, and it has no other numbers.")
                messages.warning(request, warning % {"task": work.assignment})
        case "collect" if sitting:
            sittings.finish(sitting, Sitting.Ending.TEACHER)
        case "accept" | "decline" if sitting:
            try:
                late_answers.decide(sitting, request.POST.get("seen", ""), accept=action == "accept")
            except late_answers.ChangedError:
                raise RefusedError(gettext("The late answers have changed meanwhile. Look at them again.")) from None
        case _:
            return
    messages.success(request, gettext("Saved for %(name)s.") % {"name": member.name})


def _late(late: LateAnswers) -> dict[str, Any]:
    shown: dict[str, Any] = {"row": late, "changes": late_answers.changes_of(late, voice())}
    if late.state != LateAnswers.State.ACCEPTED:
        before, after = (late_answers.points_of_attempt(late, voice(), with_them=each) for each in (False, True))
        shown["points"] = {"before": before, "after": after}
    return shown
