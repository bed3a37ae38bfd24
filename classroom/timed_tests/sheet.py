"""One task on the page of a test."""

from typing import Any

from classroom.answering.pages import blanks_of
from classroom.answering.statement import statement
from classroom.models import Assignment, Work
from classroom.tasks.document import Task
from envelope.voice import Voice


def sheet_of(place: int, assignment: Assignment, task: Task, voice: Voice, work: Work | None = None) -> dict[str, Any]:
    """A teacher's preview has no `work`."""
    prefix = f"t{place}-"
    return {
        **statement(task, voice, prefix=prefix, twins=True),
        **blanks_of(task, work.draft if work else {}, voice),
        "place": place,
        "prefix": prefix,
        "title": task.title or str(assignment),
        "points": assignment.points,
        "work": work,
        "name": f"{work.pk}.{len(work.former)}" if work else prefix,
        "closed": bool(work and work.solution_seen),
    }
