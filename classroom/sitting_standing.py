"""Where a student stands in a timed test. `standing` asks here about each task of one."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from typing import Literal, Self

from django.utils import timezone

from classroom.models import Sitting, TimedTest

Phase = Literal["draft", "waiting", "scheduled", "open", "closed"]


def phase_of(test: TimedTest, now: datetime) -> Phase:
    """Of the window in which the class may start."""
    if not test.published:
        return "draft"
    if test.course.closed or (test.closes_at is not None and test.closes_at <= now):
        return "closed"
    if test.opens_at is None:
        return "waiting"
    return "open" if test.opens_at <= now else "scheduled"


def results_are_out(test: TimedTest, now: datetime) -> bool:
    """For those who have finished."""
    if test.released:
        return True
    everyone = (SittingStanding(test, sitting, now) for sitting in test.sittings_of_class.values())
    return test.results == TimedTest.Reveal.ALL_DONE and all(each.is_done for each in everyone)


@dataclass(frozen=True)
class SittingStanding:
    test: TimedTest
    sitting: Sitting | None
    now: datetime

    @classmethod
    def of(cls, test: TimedTest, member_id: int | None, now: datetime | None = None) -> Self:
        return cls(test, test.sittings_of_class.get(member_id or 0), now or timezone.now())

    @property
    def phase(self) -> Phase:
        return phase_of(self.test, self.now)

    @property
    def started(self) -> bool:
        return self.sitting is not None and self.sitting.started_at is not None

    @property
    def writing(self) -> bool:
        return self.sitting is not None and self.sitting.runs_at(self.now)

    @property
    def finished(self) -> bool:
        """And collected."""
        return self.sitting is not None and self.sitting.finished_at is not None

    @property
    def admitted_until(self) -> datetime | None:
        """The end of the student's own window, while that lasts."""
        until = self.sitting.admitted_until if self.sitting else None
        return until if until and self.now < until and not self.test.course.closed else None

    @property
    def may_start(self) -> bool:
        return self.test.published and not self.started and (self.phase == "open" or bool(self.admitted_until))

    @property
    def may_go_on(self) -> bool:
        return self.test.published and self.finished and bool(self.admitted_until)

    @property
    def absent(self) -> bool:
        return self.phase == "closed" and not (self.started or self.may_start)

    @property
    def never_held(self) -> bool:
        """The course closed before the test opened."""
        opens_at = self.test.opens_at
        return (
            self.absent and self.test.course.closed and (opens_at is None or self.test.course.closed_before(opens_at))
        )

    @property
    def is_done(self) -> bool:
        return self.absent or (self.started and not (self.writing or self.may_go_on))

    @property
    def minutes(self) -> int:
        """That the student gets on pressing the button."""
        if self.sitting is None:
            return self.test.minutes
        return self.sitting.further_minutes if self.started else self.test.minutes + self.sitting.extra_minutes

    @property
    def time_left(self) -> timedelta:
        ends_at = self.sitting.ends_at if self.sitting and self.writing else None
        return max(ends_at - self.now, timedelta()) if ends_at else timedelta()

    @property
    def deadline(self) -> datetime | None:
        if self.sitting and self.started:
            return self.sitting.ends_at
        return self.admitted_until if self.admitted_until and self.phase != "open" else self.test.closes_at

    @cached_property
    def sees_marks(self) -> bool:
        """Also one who was absent, since the teacher may have marked their work on paper."""
        awaits_collection = self.started and not self.finished
        return self.test.published and self.is_done and not awaits_collection and results_are_out(self.test, self.now)

    @property
    def sees_solutions(self) -> bool:
        return self.finished and self.sees_marks
