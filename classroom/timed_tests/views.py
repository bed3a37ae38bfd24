"""A test's own address, which shows a teacher the class, and the buttons there."""

from collections.abc import Callable
from uuid import UUID

from django.contrib import messages
from django.contrib.auth.views import redirect_to_login
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from classroom import access
from classroom.models import TimedTest, tasks_of
from classroom.timed_tests.monitor import QUICK_MINUTES, monitor_of
from classroom.timed_tests.running import RefusedError
from classroom.timed_tests.student_views import student_page
from envelope.web.dead_ends import AccessEndedError

MONITOR = "classroom/timed_tests/monitor.html"


@require_safe
def page(request: HttpRequest, test_id: UUID) -> HttpResponse:
    if not request.user.is_authenticated:
        return redirect_to_login(request.path)
    test = get_object_or_404(TimedTest.objects.select_related("course"), pk=test_id)
    member = access.member_of(request, test.course_id)
    if member.teaches:
        return _monitor(request, test, MONITOR) if test.tasks.exists() else redirect("classroom:test_settings", test.pk)
    if not test.published:
        was_seen = test.sittings.filter(member=member).exists()
        raise AccessEndedError("classroom/answering/withdrawn.html") if was_seen else Http404
    return student_page(request, test, member)


@require_safe
def watch(request: HttpRequest, test_id: UUID) -> HttpResponse:
    """The part of the monitor that refreshes by itself."""
    return _monitor(request, access.taught_test(request, test_id), f"{MONITOR}#watched")


@require_POST
def act(request: HttpRequest, test_id: UUID, action: Callable[[TimedTest], None]) -> HttpResponse:
    test = access.taught_test(request, test_id)
    try:
        action(test)
    except RefusedError as error:
        messages.error(request, str(error))
    return redirect(test)


def _monitor(request: HttpRequest, test: TimedTest, template: str) -> HttpResponse:
    context = {"course": test.course, "teaching": True, "tab": "course", "test": test, "quick_minutes": QUICK_MINUTES}
    return render(request, template, context | {"monitor": monitor_of(test), "tasks": tasks_of(test)})
