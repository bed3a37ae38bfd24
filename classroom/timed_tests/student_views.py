"""A student before, during and after their sitting."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext
from django.views.decorators.http import require_POST

from classroom import access
from classroom.dealing.variants import NoVariantError
from classroom.marking import unreadable
from classroom.models import Member, Sitting, TimedTest
from classroom.sitting_standing import SittingStanding
from classroom.timed_tests import saving, sittings
from classroom.timed_tests.collecting import works_of
from classroom.timed_tests.sheet import sheet_of
from classroom.timed_tests.summary import summary_of
from classroom.works import ClosedError
from envelope.web.language import voice


def student_page(request: HttpRequest, test: TimedTest, member: Member) -> HttpResponse:
    standing = sittings.standing_in(test, member)
    sitting = standing.sitting
    context = {"course": test.course, "test": test, "member": member, "standing": standing, "state": _state(standing)}
    if sitting is None or not standing.writing:
        return render(request, "classroom/timed_tests/cover.html", context | summary_of(standing, member, voice()))
    tasks = [
        sheet_of(place, work.assignment, work.task, voice(), work) for place, work in enumerate(works_of(sitting), 1)
    ]
    page = render(request, "classroom/timed_tests/sheet.html", context | {"tasks": tasks} | _clock(standing))
    if sitting.awaits_page_since:
        sittings.give_back_the_wait(sitting)
    return page


@require_POST
def start(request: HttpRequest, test_id: UUID) -> HttpResponse:
    test, member = _own_test(request, test_id)
    standing = sittings.standing_in(test, member)
    try:
        if standing.sitting and standing.may_go_on and "go_on" in request.POST:
            sittings.go_on(test, standing.sitting)
        else:
            sittings.start(test, member)
    except ClosedError:
        messages.error(request, gettext("The test could not be started, and your time has not begun."))
    except NoVariantError:
        message = gettext("No numbers could be dealt for a task, so your time has not begun. Please tell the teacher.")
        messages.error(request, message)
    return redirect(test)


@require_POST
def finish(request: HttpRequest, test_id: UUID) -> HttpResponse:
    test, member = _own_test(request, test_id)
    standing = sittings.standing_in(test, member)
    # Not from a page of former numbers.
    if standing.sitting and request.POST.get("state") == _state(standing):
        sittings.finish(standing.sitting, Sitting.Ending.EARLY)
    return redirect(test)


@require_POST
def sync(request: HttpRequest, test_id: UUID) -> HttpResponse:
    """Takes answers, and tells the time. It works for an unpublished test too, so that no late answer is lost."""
    test, member = _own_test(request, test_id, published=False)
    speaker = voice()
    sitting = saving.receive(test.sittings.get_or_create(member=member)[0], request.POST, speaker)
    standing = SittingStanding(test, sitting, timezone.now())
    answers: dict[str, str] = {}
    faults: dict[str, str] = {}
    for work in works_of(sitting) if standing.writing else ():
        sheet = f"{work.pk}.{len(work.former)}"
        answers |= {f"{sheet}.{key}": text for key, text in work.draft.items()}
        faults |= {f"{sheet}.{key}": fault for key, fault in unreadable(work.task, work.draft, speaker).items()}
    return JsonResponse({"state": _state(standing), "answers": answers, "faults": faults, **_clock(standing)})


def _own_test(request: HttpRequest, test_id: UUID, *, published: bool = True) -> tuple[TimedTest, Member]:
    test = get_object_or_404(TimedTest.objects.select_related("course"), pk=test_id)
    member = access.member_of(request, test.course_id)
    if member.teaches or not (test.published or (not published and test.sittings.filter(member=member).exists())):
        raise Http404
    return test, member


def _clock(standing: SittingStanding) -> dict[str, Any]:
    return {"now_ms": saving.milliseconds(standing.now), "left_ms": round(standing.time_left.total_seconds() * 1000)}


def _state(standing: SittingStanding) -> str:
    """A page that was drawn for another state is outdated."""
    sitting = standing.sitting
    if sitting and standing.writing:
        return "writing:" + ",".join(str(len(work.former)) for work in works_of(sitting))
    late = "".join(f"{each.state}{len(each.answers)}" for each in sitting.late_answers.all()) if sitting else ""
    facts = (standing.may_start, standing.may_go_on, standing.finished, standing.sees_marks, standing.minutes)
    return f"{standing.phase}:{'.'.join(str(int(each)) for each in facts)}:{late}"
