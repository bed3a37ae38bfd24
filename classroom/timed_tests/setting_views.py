"""A teacher sets a test: its terms and its tasks."""

from http import HTTPStatus
from uuid import UUID
from zoneinfo import ZoneInfo

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext
from django.views.decorators.http import require_POST, require_safe

from classroom import access
from classroom.authoring.input_types import written
from classroom.authoring.sources import Source
from classroom.authoring.starting import choose_source
from classroom.dealing.variants import NoVariantError, combinations, deal
from classroom.models import TimedTest, tasks_of
from classroom.practice_numbers import has_shared_answers
from classroom.timed_tests import composing, running
from classroom.timed_tests.forms import TermsForm
from classroom.timed_tests.running import RefusedError
from classroom.timed_tests.sheet import sheet_of
from envelope.engine.document import InvalidProjectError
from envelope.web.forms import page_with_form
from envelope.web.language import voice
from envelope.web.text import is_count
from projects.files.views import accepts_project_file


@require_POST
def new_test(request: HttpRequest, course_id: UUID) -> HttpResponse:
    return _to_settings(access.taught_course(request, course_id).timed_tests.create())


@page_with_form
def settings(request: HttpRequest, test_id: UUID) -> HttpResponse:
    """Every button saves the terms first, so that adding a task loses nothing typed."""
    test = access.taught_test(request, test_id)
    form = TermsForm(request.POST if request.method == "POST" else None, test)
    if form.is_valid():
        try:
            running.change(test, form.changes)
        except RefusedError as error:
            form.add_error(None, str(error))
        else:
            return _after_saving(request, test)
    context = {
        "course": test.course,
        "teaching": True,
        "tab": "course",
        "test": test,
        "form": form,
        "now": written(timezone.now(), ZoneInfo(test.course.time_zone)),
        "tasks": [(task, combinations(task.task)) for task in tasks_of(test)],
        "students": access.students(test.course).count(),
        "candidates": composing.candidates(test),
        "started": running.has_been_started(test),
    }
    status = HTTPStatus.UNPROCESSABLE_ENTITY if form.errors else HTTPStatus.OK
    return render(request, "classroom/timed_tests/settings.html", context, status=status)


@accepts_project_file
@page_with_form
def new_task(request: HttpRequest, test_id: UUID) -> HttpResponse:
    test = access.taught_test(request, test_id)

    def add(source: Source) -> HttpResponse:
        try:
            return redirect(composing.add_source(test, source))
        except RefusedError as error:
            raise InvalidProjectError.because("%(reason)s", reason=str(error)) from None

    return choose_source(request, {"course": test.course}, add)


@require_safe
def preview(request: HttpRequest, test_id: UUID) -> HttpResponse:
    """Nothing is stored."""
    test, speaker = access.taught_test(request, test_id), voice()
    try:
        tasks = [sheet_of(place, each, deal(each.task), speaker) for place, each in enumerate(tasks_of(test), 1)]
    except NoVariantError as error:
        messages.error(request, error.say(speaker))
        return _to_settings(test)
    context = {"course": test.course, "test": test, "tasks": tasks, "preview": True}
    context |= {"now_ms": 0, "left_ms": test.minutes * 60_000}
    return render(request, "classroom/timed_tests/sheet.html", context) if tasks else _to_settings(test)


@require_POST
def duplicate(request: HttpRequest, test_id: UUID) -> HttpResponse:
    copy = composing.duplicate(access.taught_test(request, test_id))
    messages.success(request, gettext("This is the copy. It is not published and has no dates yet."))
    if copy.weight:
        warning = gettext(
            "It counts towards the grade like the original, as 0 for whoever does not sit it. For a resit, excuse "
            "the others from it, or give it the weight 0."
        )
        messages.warning(request, warning)
    return _to_settings(copy)


@page_with_form
def delete(request: HttpRequest, test_id: UUID) -> HttpResponse:
    test = access.taught_test(request, test_id)
    if request.method != "POST":
        context = {"course": test.course, "test": test, "started": test.sittings.exclude(started_at=None).count()}
        return render(request, "classroom/timed_tests/delete.html", context)
    try:
        running.delete(test)
    except RefusedError as error:
        messages.error(request, str(error))
        return redirect(test)
    messages.success(request, gettext("The test “%(name)s” was deleted.") % {"name": test})
    return redirect(test.course)


def _after_saving(request: HttpRequest, test: TimedTest) -> HttpResponse:
    try:
        match request.POST.get("then", "").split(":"):
            case ["add"]:
                _add(request, test)
            case ["take_out", key]:
                composing.take_out(test, get_object_or_404(test.tasks, pk=_uuid(key)))
            case ["move", key, place] if is_count(place):
                composing.move(test, get_object_or_404(test.tasks, pk=_uuid(key)), int(place))
            case ["edit", key]:
                return redirect(get_object_or_404(test.tasks, pk=_uuid(key)))
            case ["new"]:
                return redirect("classroom:new_test_task", test.pk)
            case _:
                messages.success(request, gettext("The test was saved."))
                return redirect(test)
    except RefusedError as error:
        messages.error(request, str(error))
    return _to_settings(test)


def _add(request: HttpRequest, test: TimedTest) -> None:
    if not (key := request.POST.get("assignment")):
        raise RefusedError(gettext("Choose an assignment to add."))
    assignment = get_object_or_404(test.course.assignments, pk=_uuid(key))
    if composing.add_assignment(test, assignment):
        messages.success(request, gettext("The test got a copy, and the assignment itself stays as it was."))
        if has_shared_answers(assignment.task):
            warning = gettext(
                "Other numbers do not change the answers to some of your own questions in “%(task)s”, so the "
                "original’s solution gives them away. Change those questions in the test."
            )
            messages.warning(request, warning % {"task": assignment})


def _uuid(text: str) -> UUID:
    try:
        return UUID(text)
    except ValueError:
        raise BadRequest("That names no assignment.") from None


def _to_settings(test: TimedTest) -> HttpResponse:
    return redirect("classroom:test_settings", test.pk)
