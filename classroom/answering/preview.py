"""A teacher tries an assignment as a student. Nothing is stored."""

import re
import secrets
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone

from classroom import access
from classroom.answering.answer_form import posted_answers, why_not_marked
from classroom.answering.pages import Context, no_variant, solution_of, task_page
from classroom.dealing.variants import NoVariantError, deal
from classroom.design import views as design
from classroom.marking import explain, mark
from classroom.standing import Standing
from envelope.web.forms import page_with_form
from envelope.web.language import voice

_SEED = re.compile("[0-9]{1,20}")


@page_with_form
def preview(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment, speaker = access.taught_assignment(request, assignment_id), voice()
    if assignment.is_semester:
        return redirect("classroom:semester", assignment.pk)
    if assignment.task.kind == "design":
        return design.preview_page(request, assignment)
    seed = request.GET.get("seed", "")
    if not _SEED.fullmatch(seed):
        return redirect(f"{request.path}?seed={secrets.randbelow(10**6)}")
    # As on the day that it opens, whatever the date is now.
    moments = (assignment.opens_at, assignment.deadline, timezone.now())
    standing = Standing(assignment, assignment.opens_at or min(filter(None, moments)))
    try:
        task = deal(assignment.task, int(seed))
    except NoVariantError as error:
        return no_variant(request, standing, error.say(speaker))
    typed = posted_answers(task, request.POST, speaker)
    context: Context = {"preview": True, "closed": ""}
    marking = None
    if request.method == "POST":
        context["refusal"] = why_not_marked(task, typed, speaker)
    if request.method == "POST" and not context["refusal"]:
        marking, out_of = mark(task, typed), assignment.points
        lines = explain(task, marking, speaker, solution=True)
        points = {"points": round(marking.score * out_of, 2), "out_of": out_of, "pending": marking.pending}
        context["attempts"] = [{"number": 1, "lines": lines, **points}]
    if standing.sees_solution or "attempts" in context:
        context["solution"] = solution_of(task, speaker, marking)
    return task_page(request, task, standing, typed, context)
