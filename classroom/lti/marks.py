"""Which marks a platform should have. They are compared with what was sent, so no change anywhere can be missed."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TypedDict
from uuid import UUID

from classroom.lti.targets import Target, assignments_of, points_of, targets_of
from classroom.models import Assignment, LtiCourse, LtiLink, LtiScore, LtiSeat, Member, Submission, Work
from classroom.standing import standing_from


class Mark(TypedDict):
    """Without points it empties the student's cell."""

    target: str
    points: float | None
    out_of: float
    awaits_teacher: bool


@dataclass(frozen=True)
class Owed:
    link: LtiLink
    seat: LtiSeat
    mark: Mark
    score: LtiScore | None  # what was sent or tried before


def owed_marks(tie: LtiCourse) -> Iterator[Owed]:
    """Those that the platform lacks and that their students may see. One that is hidden again stays as it was sent."""
    targets = targets_of(tie.course)
    seats = list(tie.seats.filter(member__role=Member.Role.STUDENT, member__removed=False).exclude(subject=""))
    for link in tie.links.exclude(line_item=""):
        target = targets.get(link.target) if link.target else None
        if target is None or not points_of(target):
            continue
        marks, scores = _ClassMarks(target), {score.seat_id: score for score in link.scores.all()}
        for seat in seats:
            if mark := marks.owed(seat.member_id, scores.get(seat.pk)):
                yield Owed(link, seat, mark, scores.get(seat.pk))


class _ClassMarks:
    """For one assignment or test, in a number of queries that does not grow with the class."""

    def __init__(self, target: Target) -> None:
        self._assignments, self._out_of = assignments_of(target), points_of(target)
        self._empty: Mark = {"target": str(target.pk), "points": None, "out_of": 0, "awaits_teacher": False}
        self._works: dict[int | None, list[Work]] = defaultdict(list)
        for work in Work.objects.filter(assignment__in=self._assignments).defer("data", "draft", "former", "comment"):
            self._works[work.member_id].append(work)

    def owed(self, member_id: int | None, score: LtiScore | None) -> Mark | None:
        mark = self._mark(self._works[member_id])
        if score and score.sent_at and score.mark == mark:
            return None
        if mark == self._empty:
            return mark if score else None
        if all(work.pk in self._seen for work in self._works[member_id]):
            return mark
        # If the activity now opens something else, the old mark must not stand for that meanwhile.
        is_emptying = score and score.mark == self._empty and not score.sent_at
        return self._empty if score and (score.mark.get("target") != mark["target"] or is_emptying) else None

    def _mark(self, works: list[Work]) -> Mark:
        if any(map(_awaits_teacher, works)):
            return self._empty | {"awaits_teacher": True}
        if given := [work.points for work in works if work.points is not None]:
            return self._empty | {"points": round(sum(given), 2), "out_of": self._out_of}
        return self._empty

    @cached_property
    def _seen(self) -> set[UUID]:
        return {work_id for each in self._assignments if each.published for work_id in _showing_their_mark(each)}


def _showing_their_mark(assignment: Assignment) -> Iterator[UUID]:
    attempts = defaultdict(list)
    submissions = Submission.objects.filter(work__assignment=assignment).values_list("work", "points", "out_of")
    for work_id, points, out_of in submissions:
        attempts[work_id].append((points, out_of))
    extensions = list(assignment.extensions.filter(member__removed=False))
    for work in assignment.works.exclude(member=None):
        if standing_from(assignment, work.member_id, attempts[work.pk], extensions, work).sees_mark:
            yield work.pk


def _awaits_teacher(work: Work) -> bool:
    return work.awaits_marking or (work.stage == Work.Stage.HANDED_IN and work.points is None)
