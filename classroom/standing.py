"""What a student may do and see at this moment. Every page asks here, so that none gives an answer away early."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from django.utils import timezone

from classroom.models import Assignment, Extension, TimedTest, Work
from classroom.practice_numbers import is_guarded
from classroom.sitting_standing import SittingStanding


@dataclass(frozen=True)
class Standing:
    assignment: Assignment
    now: datetime
    used: int = 0  # attempts
    full_marks: bool = False
    extension: datetime | None = None
    last_extension: datetime | None = None  # of anyone in the course
    outlasts_release: bool = False  # the extension does; for practice, anyone's that still runs
    former_attempts: int = 0  # of those used, on numbers since given up
    solution_seen: bool = False  # to the present numbers
    designs: bool = False  # so there is no solution to copy
    practice: bool = False
    guarded: bool = False  # practice on numbers that are also set for marks

    @property
    def deadline(self) -> datetime | None:
        if self.practice:
            return None
        if self.assignment.released and not self.outlasts_release:
            return self.assignment.deadline
        own = _later(self.assignment.deadline, self.extension)
        return own or (self.extension if self.assignment.released else None)

    @property
    def opened(self) -> bool:
        if self.assignment.timed_test_id:
            return False  # only a TaskStanding knows better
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
        return self.opened and not (closed or self._is_solved or self.late or self.attempts_left == 0)

    @property
    def may_renew(self) -> bool:
        """Whether only the solution to their numbers stands in the student's way."""
        fresh = replace(self, former_attempts=self.used, solution_seen=False)
        return not self.may_hand_in and fresh.may_hand_in

    @property
    def _is_solved(self) -> bool:
        if self.designs:
            return (
                self.sees_solution and not self.practice and self.assignment.solution != Assignment.Reveal.EACH_ATTEMPT
            )
        return (self.sees_solution or self.solution_seen) and not self.practice

    @property
    def sees_mark(self) -> bool:
        """The teacher's mark and comment. Work done on paper has no attempt for them to wait for."""
        awaits_attempt = self.assignment.feedback in {Assignment.Reveal.EACH_ATTEMPT, Assignment.Reveal.LAST_ATTEMPT}
        return self.sees_feedback or (self.opened and awaits_attempt and not (self.used or self.practice))

    @property
    def sees_feedback(self) -> bool:
        """Which steps were right, the mistakes and the points; not the right values."""
        return self.sees_solution or self._has_come(self.assignment.feedback)

    @property
    def sees_solution(self) -> bool:
        return self._has_come(self.assignment.solution, since_attempt=self.former_attempts)

    @property
    def solution_waits(self) -> bool:
        """For the student to ask for it, since looking costs them their numbers if they get more time."""
        came_by_attempt = self._has_come_by_attempt(self.assignment.solution, self.former_attempts)
        could_go_on = not (self.practice or self.solution_seen or self.full_marks or self.attempts_left == 0)
        return self.sees_solution and could_go_on and not came_by_attempt

    @property
    def shows_solution(self) -> bool:
        return self.sees_solution and not self.solution_waits

    def _has_come(self, moment: str, since_attempt: int = 0) -> bool:
        if not self.opened:
            return False
        # A classmate with an extension is still working, and may have the same numbers.
        final = _later(self.assignment.deadline, self.last_extension)
        over = final is not None and final < self.now
        released = self.assignment.released and (self.late or not self.outlasts_release)
        if released or (over and moment != Assignment.Reveal.RELEASED):
            return True
        return self._has_come_by_attempt(moment, since_attempt)

    def _has_come_by_attempt(self, moment: str, since_attempt: int) -> bool:
        if moment == Assignment.Reveal.LAST_ATTEMPT:
            # Anyone can open a practice link, so there it would be a way round the attempts.
            return not self.practice and (self.full_marks or self.attempts_left == 0)
        return moment == Assignment.Reveal.EACH_ATTEMPT and self.used > since_attempt and not self.guarded


@dataclass(frozen=True, kw_only=True)
class TaskStanding(Standing):
    """In a task of a timed test. Its answers are collected, never handed in one by one."""

    in_test: SittingStanding

    @property
    def deadline(self) -> datetime | None:
        return self.in_test.deadline

    @property
    def opened(self) -> bool:
        return self.in_test.started

    @property
    def late(self) -> bool:
        return self.in_test.absent

    @property
    def attempts_left(self) -> int | None:
        return None

    @property
    def may_hand_in(self) -> bool:
        return self.in_test.writing and not self.solution_seen

    @property
    def may_renew(self) -> bool:
        return False

    @property
    def sees_mark(self) -> bool:
        return self.in_test.sees_marks

    @property
    def solution_waits(self) -> bool:
        return False

    def _has_come(self, moment: str, since_attempt: int = 0) -> bool:
        return self.in_test.sees_solutions


@dataclass(frozen=True, kw_only=True)
class ProjectStanding(Standing):
    """In a semester project. It has no solution and no attempts, and only a teacher's mark."""

    marked: bool = False
    returned_at: datetime | None = None
    correct_by: datetime | None = None
    stage: str = ""

    @property
    def usual_deadline(self) -> datetime | None:
        return _later(self.assignment.deadline, self.extension)

    @property
    def deadline(self) -> datetime | None:
        """A project that is returned after its deadline has none, unless the teacher names one."""
        usual = self.usual_deadline
        if self.correct_by:
            return max(self.correct_by, usual or self.correct_by)
        return None if usual and self.returned_at and usual < self.returned_at else usual

    @property
    def attempts_left(self) -> int | None:
        return None

    @property
    def may_hand_in(self) -> bool:
        return self.opened and not (self.assignment.course.closed or self.late or self.marked)

    @property
    def sees_mark(self) -> bool:
        return self.opened

    def _has_come(self, moment: str, since_attempt: int = 0) -> bool:
        return False


def standing_of(work: Work) -> Standing:
    if work.assignment.timed_test_id:  # the sittings as they are now
        work.assignment.timed_test = TimedTest.objects.select_related("course").get(pk=work.assignment.timed_test_id)
    marks = work.submissions.values_list("points", "out_of")
    extensions = work.assignment.extensions.filter(member__removed=False)
    standing = standing_from(work.assignment, work.member_id, list(marks), list(extensions), work)
    if work.visitor_id is None:
        return standing
    still_working = any(each.outlasts_release and each.deadline >= standing.now for each in extensions)
    guarded = is_guarded(work.assignment, work.task)
    return replace(standing, practice=True, guarded=guarded, outlasts_release=still_working)


def standing_from(
    assignment: Assignment,
    member_id: int | None,
    marks: Sequence[tuple[float, float]],
    extensions: Sequence[Extension],
    work: Work | None,
) -> Standing:
    """`marks` has each attempt's points and their maximum, and `extensions` the whole course's.

    For many assignments, `prefetch_related("timed_test__course")` lets the tasks of a test share its queries.
    """
    if assignment.timed_test:
        in_test = SittingStanding.of(assignment.timed_test, member_id)
        former, seen = (work.former_attempts, work.solution_seen) if work else (0, False)
        return TaskStanding(
            assignment, in_test.now, used=len(marks), former_attempts=former, solution_seen=seen, in_test=in_test
        )
    own = next((each for each in extensions if each.member_id == member_id), None)
    if assignment.is_semester:
        project = ProjectStanding(assignment, timezone.now(), extension=own.deadline if own else None)
        if work is None:
            return project
        project = replace(project, used=int(bool(work.stage)), marked=work.points is not None, stage=work.stage)
        return replace(project, returned_at=work.returned_at, correct_by=work.correct_by)
    return Standing(
        assignment,
        timezone.now(),
        used=len(marks),
        full_marks=any(points >= out_of > 0 for points, out_of in marks),
        extension=own.deadline if own else None,
        last_extension=max((each.deadline for each in extensions), default=None),
        outlasts_release=bool(own and own.outlasts_release),
        former_attempts=work.former_attempts if work else 0,
        solution_seen=bool(work and work.solution_seen),
        designs=(work or assignment).data.get("kind") == "design",
    )


def _later(deadline: datetime | None, extension: datetime | None) -> datetime | None:
    return max(deadline, extension) if deadline and extension else deadline
