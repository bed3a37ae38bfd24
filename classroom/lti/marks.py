"""Which marks a platform should have. They are compared with what was sent, so no change anywhere can be missed."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypedDict

from classroom.lti.targets import Target, assignments_of, points_of, targets_of
from classroom.models import LtiCourse, LtiLink, LtiScore, LtiSeat, Member, Work
from classroom.standing import standing_of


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
        works, scores = _works_by_member(target), {score.seat_id: score for score in link.scores.all()}
        for seat in seats:
            score = scores.get(seat.pk)
            if mark := _owed(target, works.get(seat.member_id, []), score):
                yield Owed(link, seat, mark, score)


def _works_by_member(target: Target) -> dict[int | None, list[Work]]:
    works: dict[int | None, list[Work]] = {}
    for assignment in assignments_of(target):
        for work in assignment.works.exclude(member=None).defer("data", "draft", "former", "comment"):
            works.setdefault(work.member_id, []).append(work)
    return works


def _owed(target: Target, works: list[Work], score: LtiScore | None) -> Mark | None:
    mark, empty = _mark(target, works), _mark(target, [])
    if score and score.sent_at and score.mark == mark:
        return None
    if mark == empty:
        return mark if score else None
    if all(work.assignment.published and standing_of(work).sees_mark for work in works):
        return mark
    # The activity now opens something else, and the old mark must not stand for it meanwhile.
    is_stale = score and (score.mark.get("target") != mark["target"] or (score.mark == empty and not score.sent_at))
    return empty if is_stale else None


def _mark(target: Target, works: list[Work]) -> Mark:
    awaits = any(map(_awaits_teacher, works))
    given = [work.points for work in works if work.points is not None]
    points = round(sum(given), 2) if given and not awaits else None
    out_of = 0 if points is None else points_of(target)
    return {"target": str(target.pk), "points": points, "out_of": out_of, "awaits_teacher": awaits}


def _awaits_teacher(work: Work) -> bool:
    return work.awaits_marking or (work.stage == Work.Stage.HANDED_IN and work.points is None)
