"""The one address of a test."""

from uuid import UUID

from django.contrib.auth.views import redirect_to_login
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from classroom import access
from classroom.models import TimedTest


@require_safe
def page(request: HttpRequest, test_id: UUID) -> HttpResponse:
    if not request.user.is_authenticated:
        return redirect_to_login(request.path)
    test = get_object_or_404(TimedTest.objects.select_related("course"), pk=test_id)
    member = access.member_of(request, test.course_id)
    if not (member.teaches or test.published):
        raise Http404
    return render(request, "classroom/timed_tests/cover.html", {"test": test, "course": test.course})
