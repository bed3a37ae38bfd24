"""The record of a project's edits."""

from datetime import timedelta
from typing import Any, TypedDict

from django.utils import timezone

from projects.models import Project, Step

MOST_STEPS = 200
TYPING_PAUSE = timedelta(minutes=2)


class State(TypedDict):
    data: dict[str, Any]
    position: float
    deleted: bool


class Entry(TypedDict):
    part: int
    before: State
    after: State


def record(project: Project, action: str, fields: str, entries: list[Entry]) -> None:
    """Add a step, or extend the last one while the user goes on typing in the same field."""
    now = timezone.now()
    last = project.steps.first()
    if last and fields and _continues(last, action, fields, entries) and now - last.made_at < TYPING_PAUSE:
        last.changes = [old | {"after": new["after"]} for old, new in zip(last.changes, entries, strict=True)]
        last.made_at = now
        last.save(update_fields=["changes", "made_at"])
        return
    Step.objects.create(project=project, action=action, fields=fields, changes=entries, made_at=now)
    kept = project.steps.filter(undone=False).values("pk")[:MOST_STEPS]
    project.steps.exclude(pk__in=kept).delete()


def states_before(project: Project, step: Step) -> dict[int, State]:
    """By part: what it was before this step, for each part that has changed since."""
    newest_first = project.steps.filter(pk__gte=step.pk, undone=False)
    return {entry["part"]: entry["before"] for later in newest_first for entry in later.changes}


def possible_moves(project: Project) -> dict[str, bool]:
    undone = set(project.steps.order_by().values_list("undone", flat=True).distinct())
    return {"undo": False in undone, "redo": True in undone}


def _continues(last: Step, action: str, fields: str, entries: list[Entry]) -> bool:
    same_parts = [entry["part"] for entry in last.changes] == [entry["part"] for entry in entries]
    return same_parts and not last.undone and (last.action, last.fields) == (action, fields)
