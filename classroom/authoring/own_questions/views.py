"""The page on which a teacher sees what a corrected right answer does to the marks, and applies it."""

from http import HTTPStatus
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext

from classroom.access import taught_exercise
from classroom.authoring.own_questions import corrections
from envelope.web.forms import page_with_form
from envelope.web.threads import or_busy_page, slow_work


@page_with_form
@or_busy_page
def mark_again(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment = taught_exercise(request, assignment_id)
    is_sent = request.method == "POST"
    with slow_work():
        if is_sent and request.POST.get("revision") == str(assignment.revision):
            corrections.mark_again(assignment, keep="keep" in request.POST)
            messages.success(request, gettext("The answers were marked again."))
            return redirect("classroom:results", assignment.pk)
        context = {"forecast": corrections.forecast(assignment), "is_stale": is_sent}
    context |= {"assignment": assignment, "course": assignment.course, "teaching": True, "tab": "course"}
    status = HTTPStatus.UNPROCESSABLE_ENTITY if is_sent else HTTPStatus.OK
    return render(request, "classroom/authoring/mark_again.html", context, status=status)
