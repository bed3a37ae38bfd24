"""Students by assignments, read in a fixed number of queries."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal
from uuid import UUID

from django.db.models import Exists, OuterRef, Q

from classroom.grades.awaiting import awaiting_teacher
from classroom.grades.missing import is_missed
from classroom.grades.scale import Scale, scale_of
from classroom.grades.score import Entry, Score, score_of
from classroom.models import Assignment, Course, Excuse, Extension, Member, Work, counted_points
from classroom.outline import Item, Section, is_weighted, items_in, outline_of
from classroom.roll import roll
from classroom.standing import standing_from

State = Literal["marked", "overridden", "unmarked", "returned", "missing", "started", "waiting"]


@dataclass(frozen=True)
class Mark:
    assignment: Assignment
    member: Member
    state: State
    work_id: UUID | None = None
    points: float | None = None
    comment: str = ""
    excused: bool = False

    def entry(self, weight: float) -> Entry | None:
        """Nobody can hand in a draft, so one counts only for those who did while they could, or on paper."""
        out_of = self.assignment.points
        if self.excused:
            return None
        if self.points is not None:
            return Entry("counted", out_of, weight, self.points)
        if self.state == "unmarked":
            return Entry("unmarked", out_of, weight)
        if not self.assignment.published:
            return None
        if self.state == "missing":
            return Entry("counted", out_of, weight)
        return None if self.assignment.course.closed else Entry("ahead", out_of, weight)


@dataclass(frozen=True)
class StudentRow:
    member: Member
    marks: list[Mark]

    @property
    def total(self) -> float | None:
        return total_of(self.marks)


@dataclass(frozen=True)
class Table:
    sections: Sequence[Section]
    rows: list[StudentRow]
    scale: Scale

    @cached_property
    def items(self) -> list[Item]:
        return items_in(self.sections)

    @cached_property
    def assignments(self) -> list[Assignment]:
        return [assignment for item in self.items for assignment in item.assignments]

    @property
    def out_of(self) -> float:
        return sum(assignment.points for assignment in self.assignments)

    @cached_property
    def weighted(self) -> bool:
        return is_weighted(self.items)

    @cached_property
    def has_shares(self) -> bool:
        """Without a scale, a weight or an excuse, the total says it all."""
        return bool(self.scale) or self.weighted or self.has_excuses

    @property
    def has_excuses(self) -> bool:
        return any(mark.excused for row in self.rows for mark in row.marks)

    @property
    def has_unmarked(self) -> bool:
        return any(mark.state == "unmarked" for row in self.rows for mark in row.marks)

    @property
    def averages(self) -> list[float | None]:
        """For each assignment, of the students who have a mark."""
        return [mean_of([row.marks[place].points for row in self.rows]) for place in range(len(self.assignments))]

    def by_item(self, row: StudentRow) -> list[tuple[Item, list[Mark]]]:
        marks = iter(row.marks)
        return [(item, [next(marks) for _task in item.assignments]) for item in self.items]

    def score(self, row: StudentRow) -> Score:
        entries = (mark.entry(item.weight) for item, marks in self.by_item(row) for mark in marks)
        return score_of(filter(None, entries), self.scale)


def course_table(course: Course, members: Sequence[Member] | None = None) -> Table:
    """A draft has a column once students have variants of it, as after a lesson on paper."""
    dealt = Work.objects.filter(member__isnull=False)
    in_use = Q(Exists(dealt.filter(assignment=OuterRef("pk"))))
    in_use |= Q(Exists(dealt.filter(assignment__timed_test=OuterRef("timed_test"))))
    sections = outline_of(course, course.assignments.filter(Q(published=True) | in_use))
    return _table(course, sections, roll(course) if members is None else members)


def table_of(course: Course, assignments: Sequence[Assignment]) -> Table:
    """Each as an item of its own, in the order given."""
    return _table(course, [Section(None, [Item(each, [each]) for each in assignments])], roll(course))


def total_of(marks: Sequence[Mark]) -> float | None:
    points = [mark.points for mark in marks if mark.points is not None]
    return round(sum(points), 2) if points else None


def total_of_test(marks: Sequence[Mark]) -> float | None:
    """None while one of its tasks awaits marking."""
    return None if any(mark.state == "unmarked" for mark in marks) else total_of(marks)


def mean_of(figures: Sequence[float | None]) -> float | None:
    given = [figure for figure in figures if figure is not None]
    return sum(given) / len(given) if given else None


def _table(course: Course, sections: Sequence[Section], members: Sequence[Member]) -> Table:
    items = items_in(sections)
    assignments = [assignment for item in items for assignment in item.assignments]
    stored = Work.objects.filter(assignment__in=assignments, member__isnull=False).values_list(
        "assignment", "member", "pk", "best_points", "override", "comment", "stage"
    )
    works = {(row[0], row[1]): row[2:] for row in stored}
    granted = Extension.objects.filter(assignment__in=assignments)
    extensions = {(each.assignment_id, each.member_id): [each] for each in granted}
    awaiting = awaiting_teacher(course)
    excuses = set(Excuse.objects.filter(assignment__in=assignments).values_list("assignment", "member"))

    def mark(assignment: Assignment, member: Member, excused: bool) -> Mark:
        key = (assignment.pk, member.pk)
        work_id, best, override, comment, stage = works.get(key, (None, None, None, "", ""))
        state: State
        if override is not None:
            state = "overridden"
        elif best is not None:
            state = "marked"
        elif key in awaiting:
            state = "unmarked"
        elif stage == Work.Stage.RETURNED:
            state = "returned"
        elif is_missed(standing_from(assignment, member.pk, (), extensions.get(key, ()), None)):
            state = "missing"
        else:
            state = "started" if work_id else "waiting"
        return Mark(assignment, member, state, work_id, counted_points(best, override), comment, excused)

    def marks(item: Item, member: Member) -> list[Mark]:
        excused = any((each.pk, member.pk) in excuses for each in item.assignments)
        return [mark(each, member, excused) for each in item.assignments]

    rows = [StudentRow(member, [each for item in items for each in marks(item, member)]) for member in members]
    return Table(sections, rows, scale_of(course))
