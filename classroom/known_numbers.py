"""Numbers that a student has elsewhere in the course. A test's task may be a copy of homework, or of another test's."""

from typing import Any

from django.db.models import Q

from classroom.models import Assignment, Member, Work
from classroom.tasks.document import Task


def known_numbers(assignment: Assignment, member: Member) -> list[Task]:
    """Those not to deal them: in a test any that they have had, and in homework those of their tests."""
    own = Work.objects.filter(Q(member=member) | Q(visitor=member.user_id), assignment__course=member.course_id)
    if not assignment.timed_test_id:
        own = own.exclude(assignment__timed_test=None)
    stored = own.exclude(assignment=assignment).values_list("data", "former")
    held = [each for data, former in stored for each in (data, *(numbers["data"] for numbers in former))]
    if not held or assignment.task.kind != "calculate":
        return []
    varying = {variation.layer for variation in assignment.task.variations}
    return [Task.model_validate(each) for each in held if _fixed(each, varying) == _fixed(assignment.data, varying)]


def _fixed(data: dict[str, Any], varying: set[str | None]) -> object:
    """What every variant of a task has in common. Dealing need avoid only those that share it."""
    assembly = data["assembly"]
    layers = [
        (layer.get("id"), None if layer.get("id") in varying else layer.get("thickness_mm"))
        for layer in assembly.get("layers", ())
    ]
    return data.get("kind", "calculate"), "opening" in assembly, layers
