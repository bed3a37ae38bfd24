"""The record of a project's edits."""

from datetime import timedelta
from typing import Any, NamedTuple, TypedDict

from django.db.models import F, Sum, Window
from django.utils import timezone

from envelope.engine.document.limits import MEGABYTE
from envelope.quota.sizes import ROW_BYTES, json_bytes
from projects.models import Project, Step

MOST_STEPS = 200
MOST_BYTES = 20 * MEGABYTE
TYPING_PAUSE = timedelta(minutes=2)


class State(TypedDict):
    data: dict[str, Any]
    position: float
    deleted: bool


class Entry(TypedDict):
    part: int
    before: State
    after: State


class Recorded(NamedTuple):
    growth: int  # in bytes, without what the dropped steps gave back
    extended: bool


def record(project: Project, action: str, inputs: str, entries: list[Entry]) -> Recorded:
    """Add a step, or extend the last one while the user goes on typing in the same input."""
    now = timezone.now()
    last = project.steps.first()
    if last and inputs and _continues(last, action, inputs, entries) and now - last.made_at < TYPING_PAUSE:
        size_before = last.size
        last.changes = [old | {"after": new["after"]} for old, new in zip(last.changes, entries, strict=True)]
        last.made_at, last.size = now, json_bytes(last.changes)
        last.save(update_fields=["changes", "size", "made_at"])
        return Recorded(last.size - size_before, extended=True)
    size = json_bytes(entries)
    Step.objects.create(project=project, action=action, fields=inputs, changes=entries, size=size, made_at=now)
    _drop_old_steps(project)
    if any(entry["before"]["deleted"] != entry["after"]["deleted"] for entry in entries):
        _drop_forgotten_parts(project)
    return Recorded(size + ROW_BYTES, extended=False)


def clear(project: Project) -> None:
    project.steps.all().delete()
    project.parts.filter(deleted=True).delete()


def size_of(project: Project) -> int:
    """The bytes that `clear` would free."""
    kept = (project.steps.all(), project.parts.filter(deleted=True))
    return sum(rows.aggregate(total=Sum(F("size") + ROW_BYTES, default=0))["total"] for rows in kept)


def states_before(project: Project, step: Step) -> dict[int, State]:
    """By part: what it was before this step, for each part that has changed since."""
    newest_first = project.steps.filter(pk__gte=step.pk, undone=False)
    return {entry["part"]: entry["before"] for later in newest_first for entry in later.changes}


def possible_moves(project: Project) -> dict[str, bool]:
    undone = set(project.steps.order_by().values_list("undone", flat=True).distinct())
    return {"undo": False in undone, "redo": True in undone}


def _drop_old_steps(project: Project) -> None:
    """And the undone ones. The newest stays, however large it is."""
    newer = Window(Sum("size"), order_by="-pk") - F("size")
    kept = project.steps.filter(undone=False).alias(newer=newer).filter(newer__lt=MOST_BYTES).values("pk")[:MOST_STEPS]
    project.steps.exclude(pk__in=kept).delete()


def _drop_forgotten_parts(project: Project) -> None:
    """A deleted part is kept as long as a step can bring it back."""
    if deleted := set(project.parts.filter(deleted=True).values_list("pk", flat=True)):
        changes = project.steps.values_list("changes", flat=True).iterator(chunk_size=20)
        project.parts.filter(pk__in=deleted - {entry["part"] for step in changes for entry in step}).delete()


def _continues(last: Step, action: str, inputs: str, entries: list[Entry]) -> bool:
    same_parts = [entry["part"] for entry in last.changes] == [entry["part"] for entry in entries]
    return same_parts and not last.undone and (last.action, last.fields) == (action, inputs)
