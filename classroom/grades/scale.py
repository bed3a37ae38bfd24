"""Grades, and the least share that earns each."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal

from classroom.models import Course


@dataclass(frozen=True)
class Grade:
    name: str
    least: Decimal  # per cent, to one decimal


Scale = Sequence[Grade]  # the best first; the last begins at 0


def _scale(names: str, *thresholds: int) -> Scale:
    return [Grade(name, Decimal(least)) for name, least in zip(names, thresholds, strict=True)]


# Typical thresholds. No standard sets them.
READY = {"numbers": _scale("12345", 90, 75, 50, 30, 0), "letters": _scale("ABCDEF", 90, 80, 70, 60, 50, 0)}


def scale_of(course: Course) -> Scale:
    return [Grade(each["name"], Decimal(str(each["least"]))) for each in course.grade_scale]


def as_stored(scale: Iterable[Grade]) -> list[dict[str, object]]:
    return [{"name": grade.name, "least": float(grade.least)} for grade in scale]


def grade_for(scale: Scale, share: Decimal | None) -> Grade | None:
    return None if share is None else next((grade for grade in scale if share >= grade.least), None)
