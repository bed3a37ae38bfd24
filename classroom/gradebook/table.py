"""Students by assignments, read in a fixed number of queries."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal
from uuid import UUID

from django.db.models import Exists, OuterRef, Q

from classroom.models import Assignment, Course, Extension, Member, Work, counted_points
from classroom.roll import roll
from classroom.standing import standing_from

State = Literal["marked", "overridden", "missing", "started", "waiting"]


@dataclass(frozen=True)
class Mark:
    assignment: Assignment
    member: Member
    state: State
    work_id: UUID | None = None
    points: float | None = None
    comment: str = ""


@dataclass(frozen=True)
class StudentRow:
    member: Member
    marks: list[Mark]

    @property
    def total(self) -> float | None:
        points = _given(self.marks)
        return round(sum(points), 2) if points else None


@dataclass(frozen=True)
class Table:
    assignments: Sequence[Assignment]
    rows: list[StudentRow]

    @property
    def out_of(self) -> float:
        return sum(assignment.points for assignment in self.assignments)

    @property
    def averages(self) -> list[float | None]:
        """For each assignment, of the students who have a mark."""
        columns = (_given([row.marks[place] for row in self.rows]) for place in range(len(self.assignments)))
        return [sum(points) / len(points) if points else None for points in columns]


def course_table(course: Course) -> Table:
    """A draft counts once students have variants of it, as after a lesson on paper."""
    dealt = Exists(Work.objects.filter(assignment=OuterRef("pk"), member__isnull=False))
    return table_of(course, list(course.assignments.filter(Q(published=True) | Q(dealt))))


def table_of(course: Course, assignments: Sequence[Assignment]) -> Table:
    stored = Work.objects.filter(assignment__in=assignments, member__isnull=False).values_list(
        "assignment", "member", "pk", "best_points", "override", "comment"
    )
    works = {(row[0], row[1]): row[2:] for row in stored}
    granted = Extension.objects.filter(assignment__in=assignments)
    extensions = {(each.assignment_id, each.member_id): [each] for each in granted}

    def mark(assignment: Assignment, member: Member) -> Mark:
        key = (assignment.pk, member.pk)
        work_id, best, override, comment = works.get(key, (None, None, None, ""))
        state: State
        if override is not None:
            state = "overridden"
        elif best is not None:
            state = "marked"
        elif standing_from(assignment, member.pk, (), extensions.get(key, ()), None).late:
            state = "missing"
        else:
            state = "started" if work_id else "waiting"
        return Mark(assignment, member, state, work_id, counted_points(best, override), comment)

    return Table(
        assignments, [StudentRow(member, [mark(each, member) for each in assignments]) for member in roll(course)]
    )


def _given(marks: Sequence[Mark]) -> list[float]:
    return [mark.points for mark in marks if mark.points is not None]
