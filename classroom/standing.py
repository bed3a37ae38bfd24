"""What a student may do and see at this moment. Every page asks here, so that none gives an answer away early."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from django.utils import timezone

from classroom.models import Assignment, Work
from classroom.practice_numbers import is_guarded


@dataclass(frozen=True)
class Standing:
    assignment: Assignment
    now: datetime
    used: int = 0  # attempts
    full_marks: bool = False
    extension: datetime | None = None
    last_extension: datetime | None = None  # of anyone in the course
    practice: bool = False
    guarded: bool = False  # practice on numbers that are also set for marks

    @property
    def deadline(self) -> datetime | None:
        return None if self.practice else _later(self.assignment.deadline, self.extension)

    @property
    def opened(self) -> bool:
        return self.assignment.opens_at is None or self.assignment.opens_at <= self.now

    @property
    def late(self) -> bool:
        return self.deadline is not None and self.deadline < self.now

    @property
    def attempts_left(self) -> int | None:
        """None where there is no limit."""
        limit = None if self.practice else self.assignment.attempts
        return None if limit is None else max(limit - self.used, 0)

    @property
    def may_hand_in(self) -> bool:
        closed = self.assignment.course.closed and not self.practice
        # Whoever has seen the solution could copy it, unless the teacher means it to be learnt from.
        solved = self.sees_solution and not self.practice and self.assignment.solution != Assignment.Reveal.EACH_ATTEMPT
        return self.opened and not (closed or solved or self.late or self.attempts_left == 0)

    @property
    def sees_feedback(self) -> bool:
        """Which steps were right, the mistakes and the points; not the right values."""
        return self.sees_solution or self._has_come(self.assignment.feedback)

    @property
    def sees_solution(self) -> bool:
        return self._has_come(self.assignment.solution)

    def _has_come(self, moment: str) -> bool:
        if not self.opened:
            return False
        # A classmate with an extension is still working, and may have the same numbers.
        final = _later(self.assignment.deadline, self.last_extension)
        over = final is not None and final < self.now
        if self.assignment.released or (over and moment != Assignment.Reveal.RELEASED):
            return True
        if moment == Assignment.Reveal.LAST_ATTEMPT:
            # Anyone can open a practice link, so there it would be a way round the attempts.
            return not self.practice and (self.full_marks or self.attempts_left == 0)
        return moment == Assignment.Reveal.EACH_ATTEMPT and self.used > 0 and not self.guarded


def standing_of(work: Work) -> Standing:
    marks = work.submissions.values_list("points", "out_of")
    extensions = dict(work.assignment.extensions.filter(member__removed=False).values_list("member", "deadline"))
    standing = standing_from(work.assignment, work.member_id, list(marks), extensions)
    if work.visitor_id is None:
        return standing
    return replace(standing, practice=True, guarded=is_guarded(work.assignment, work.task))


def standing_from(
    assignment: Assignment,
    member_id: int | None,
    marks: Sequence[tuple[float, float]],
    extensions: Mapping[int, datetime],
) -> Standing:
    """`marks` has each attempt's points and their maximum, and `extensions` the whole course's, by member."""
    return Standing(
        assignment,
        timezone.now(),
        used=len(marks),
        full_marks=any(points >= out_of > 0 for points, out_of in marks),
        extension=extensions.get(member_id) if member_id else None,
        last_extension=max(extensions.values(), default=None),
    )


def _later(deadline: datetime | None, extension: datetime | None) -> datetime | None:
    return max(deadline, extension) if deadline and extension else deadline
