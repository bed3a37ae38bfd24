"""One student's weighted points. They are added as decimals, so that binary noise decides no grade."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_HALF_UP, Decimal
from functools import lru_cache
from typing import Literal, NamedTuple

from classroom.grades.scale import Grade, Scale, grade_for

_TENTH, _HUNDREDTH = Decimal("0.1"), Decimal("0.01")


class Entry(NamedTuple):
    """One assignment. Missed work is `counted` with no points, and excused work has no entry."""

    part: Literal["counted", "unmarked", "ahead"]
    out_of: float
    weight: float
    points: float = 0
    improvable: bool = False  # by another attempt


@dataclass(frozen=True)
class Score:
    scale: Scale
    earned: Decimal
    counted: Decimal  # the most that could have been earned so far
    unmarked: Decimal  # the most for work that is done, but whose mark is not known yet
    ahead: Decimal  # the most for work that is still to be done
    improvable: Decimal  # the most that further attempts can add

    @property
    def share(self) -> Decimal | None:
        """Per cent as it is shown. The grade is read from this very figure, so the two cannot disagree."""
        return _share(self.earned, self.counted) if self.counted else None

    @property
    def grade(self) -> Grade | None:
        return grade_for(self.scale, self.share)

    @property
    def to_come(self) -> Decimal:
        return self.unmarked + self.ahead

    @property
    def next_grade(self) -> Grade | None:
        share = self.share
        return None if share is None else next((each for each in reversed(self.scale) if each.least > share), None)

    def needed_for(self, grade: Grade) -> Decimal | None:
        """Further points that end the course with this grade or a better one. None where too few are left."""
        whole, within_reach = self.counted + self.to_come, self.to_come + self.improvable
        if not whole or _share(self.earned + within_reach, whole) < grade.least:
            return None
        if _share(self.earned, whole) >= grade.least:
            return Decimal(0)
        return min((grade.least * whole / 100 - self.earned).quantize(_HUNDREDTH, ROUND_CEILING), within_reach)


def score_of(entries: Iterable[Entry], scale: Scale) -> Score:
    earned = improvable = Decimal(0)
    most = dict.fromkeys(("counted", "unmarked", "ahead"), Decimal(0))
    for entry in entries:
        weight, out_of, points = _exact(entry.weight), _exact(entry.out_of), _exact(entry.points)
        most[entry.part] += weight * out_of
        if entry.part == "counted":
            earned += weight * points
            improvable += weight * (out_of - points) * entry.improvable
    return Score(scale, earned, most["counted"], most["unmarked"], most["ahead"], improvable)


@lru_cache(maxsize=4096)
def _exact(figure: float) -> Decimal:
    return Decimal(str(figure))


def _share(earned: Decimal, out_of: Decimal) -> Decimal:
    return (100 * earned / out_of).quantize(_TENTH, ROUND_HALF_UP)
