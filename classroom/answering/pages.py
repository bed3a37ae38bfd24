"""The student's page, which a teacher's preview shares."""

from collections.abc import Callable, Mapping
from http import HTTPStatus
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.safestring import SafeString

from classroom import standing_wording
from classroom.answering.answer_form import ANSWER_LENGTH, filled, sections_of
from classroom.answering.solution import chapters_of
from classroom.answering.statement import statement
from classroom.marking import STEPS, Marking
from classroom.marking.choosing import as_marked
from classroom.marking.own.wording import own_key
from classroom.marking.tolerance import within_kelvins
from classroom.standing import Standing
from classroom.tasks.document import Task
from envelope import drawing
from envelope.engine.assembly import assess_assembly
from envelope.voice import Voice
from envelope.web.language import voice

Context = dict[str, Any]


def task_page(
    request: HttpRequest, task: Task, standing: Standing, typed: Mapping[str, str], context: Context
) -> HttpResponse:
    """`context` may hold the `attempts`, the `solution` and a `refusal` of the hand-in."""
    speaker = voice()
    shared = {
        **_frame(standing),
        **statement(task, speaker, twins=True),
        "title": task.title or str(standing.assignment),
        **blanks_of(task, typed, speaker),
        "deadline": standing.deadline and standing_wording.local_time(standing.deadline, standing.assignment),
        "closed": standing_wording.why_closed(standing),
        "to_come": standing_wording.still_to_come(standing),
    }
    status = HTTPStatus.UNPROCESSABLE_ENTITY if context.get("refusal") else HTTPStatus.OK
    return render(request, "classroom/answering/work.html", shared | context, status=status)


def blanks_of(task: Task, typed: Mapping[str, str], speaker: Voice) -> Context:
    steps = sections_of(task, typed, speaker)
    in_kelvins = any(STEPS[kind].tolerance is within_kelvins for kind in task.steps)
    return {
        "tolerance_percent": task.tolerance_percent,
        "tolerance_k": task.tolerance_k if in_kelvins else None,
        "steps": steps,
        "asked": sum(len(step.blanks) for step in steps),
        "answered": len(filled(typed)),
        "answer_length": ANSWER_LENGTH,
    }


def solution_of(task: Task, speaker: Voice, marking: Marking | None = None) -> Context:
    """With the surcharges and penalties that the student chose in the attempt so marked."""
    task = as_marked(task, marking) if marking else task
    result = assess_assembly(task.assembly, task.settings)
    charts: list[Callable[..., str]] = [drawing.section_svg] if result.layers else []
    if "condensation" in task.steps:
        charts.append(drawing.pressure_svg)
    papers = {"wide": drawing.WIDE, "narrow": drawing.NARROW}
    drawings = [
        "".join(chart(result, speaker, prefix=f"{name}{index}", paper=paper) for name, paper in papers.items())
        for index, chart in enumerate(charts)
    ]
    own: Context = {"own": own_key(task, speaker)}
    if task.asked and not (task.steps or any(question.names for question in task.asked)):
        return own  # nothing is calculated
    return own | {"drawings": list(map(SafeString, drawings)), "chapters": chapters_of(task, result, speaker)}


def not_open(request: HttpRequest, standing: Standing) -> HttpResponse:
    assignment = standing.assignment
    opens = assignment.opens_at and standing_wording.local_time(assignment.opens_at, assignment)
    return render(request, "classroom/answering/not_open.html", _frame(standing) | {"opens": opens})


def no_variant(request: HttpRequest, standing: Standing, reasons: str = "") -> HttpResponse:
    """The `reasons` are for a teacher: they could tell a student that U is near the limit."""
    context = _frame(standing) | {"reasons": reasons}
    return render(request, "classroom/answering/no_variant.html", context, status=HTTPStatus.CONFLICT)


def _frame(standing: Standing) -> Context:
    assignment = standing.assignment
    return {"assignment": assignment, "standing": standing, "course": None if standing.practice else assignment.course}
