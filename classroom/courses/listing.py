"""A course's assignments as a teacher and as a student sees them. More of them, or of students, add no queries."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Generic, TypeVar
from uuid import UUID

from django.db.models import Count, Q
from django.utils import timezone

from classroom.access import students
from classroom.grades.awaiting import awaiting_teacher
from classroom.grades.missing import is_missed
from classroom.grades.scale import scale_of
from classroom.grades.score import Entry, score_of
from classroom.grades.wording import Summary
from classroom.models import Course, Extension, LateAnswers, Member, Sitting, Submission, TimedTest, Topic, Work
from classroom.outline import Item, is_weighted, outline_of, whole_outline
from classroom.sitting_standing import phase_of
from classroom.standing import Standing, TaskStanding, standing_from

RowT = TypeVar("RowT")

_SEEN_AT_A_GLANCE = 5  # rows
_MOST_NEXT = 3


@dataclass(frozen=True)
class Listed(Generic[RowT]):
    topic: Topic | None
    rows: Sequence[RowT]


@dataclass(frozen=True)
class TeacherRow:
    item: Item
    standing: Standing | None  # of a student who has done nothing yet; a test has a phase instead
    phase: str
    handed_in: int
    to_mark: int
    first_to_mark: UUID | None  # the assignment
    has_late_answers: bool = False  # to a test, for the teacher to accept or decline

    @property
    def has_begun(self) -> bool:
        return self.item.row.published and (self.standing.opened if self.standing else self.phase in {"open", "closed"})


@dataclass(frozen=True)
class OwnWork:
    """Only what its student may know."""

    standing: Standing
    started: bool
    handed_in: bool
    returned: bool  # for correction
    points: float | None
    is_final: bool  # the teacher has set the points, so no attempt changes them
    has_comment: bool

    def entry(self, weight: float) -> Entry:
        standing = self.standing
        out_of, may_go_on = standing.assignment.points, standing.may_hand_in or standing.may_renew
        if self.points is not None:
            return Entry("counted", out_of, weight, self.points, may_go_on and not self.is_final)
        if (self.returned and may_go_on) or not (self.handed_in or is_missed(standing)):
            return Entry("ahead", out_of, weight)
        # Until marks show, missed work may have one that was earned on paper.
        return Entry("counted" if standing.sees_mark and not self.handed_in else "unmarked", out_of, weight)


@dataclass(frozen=True)
class StudentRow:
    item: Item
    works: Sequence[OwnWork]
    excused: bool

    @property
    def points(self) -> float | None:
        """A test has them only when all its tasks are settled."""
        given = [work.points for work in self.works if work.points is not None]
        settled = all(work.entry(1).part == "counted" for work in self.works)
        return round(sum(given), 2) if given and settled else None

    @property
    def has_comment(self) -> bool:
        return any(work.has_comment for work in self.works)

    @property
    def is_to_do(self) -> bool:
        work = self.works[0]
        if isinstance(work.standing, TaskStanding):
            sitting = work.standing.in_test
            return sitting.writing or (not self.excused and (sitting.may_start or sitting.may_go_on))
        undone = work.points is None and (work.returned or not work.handed_in)
        return undone and work.standing.may_hand_in and not self.excused

    @property
    def deadline(self) -> datetime | None:
        return self.works[0].standing.deadline


def teacher_sections(course: Course) -> list[Listed[TeacherRow]]:
    works = Work.objects.filter(member__in=students(course))
    handed_in = works.filter(Q(submissions__isnull=False) | ~Q(stage=""))
    done = Counter(dict(handed_in.values_list("assignment").annotate(Count("pk", distinct=True))))
    finished = Sitting.objects.filter(member__in=students(course), finished_at__isnull=False)
    sat = Counter(finished.values_list("test", flat=True))
    undecided = LateAnswers.objects.filter(sitting__member__in=students(course), state=LateAnswers.State.WAITING)
    late = set(undecided.values_list("sitting__test", flat=True))
    to_mark, now = Counter(assignment for assignment, _student in awaiting_teacher(course)), timezone.now()

    def row(item: Item) -> TeacherRow:
        unmarked = sum(to_mark[each.pk] for each in item.assignments)
        first = next((each.pk for each in item.assignments if to_mark[each.pk]), None)
        if isinstance(item.row, TimedTest):
            return TeacherRow(
                item, None, phase_of(item.row, now), sat[item.row.pk], unmarked, first, item.row.pk in late
            )
        return TeacherRow(item, Standing(item.row, now), "", done[item.row.pk], unmarked, first)

    sections = whole_outline(course)
    return [Listed(each.topic, list(map(row, each.items))) for each in sections if each.topic or each.items]


def student_sections(student: Member) -> list[Listed[StudentRow]]:
    works = {work.assignment_id: work for work in student.works.defer("draft")}
    extensions: dict[UUID, list[Extension]] = defaultdict(list)
    for each in Extension.objects.filter(member__course=student.course, member__removed=False):
        extensions[each.assignment_id].append(each)
    marks: dict[UUID, list[tuple[float, float]]] = defaultdict(list)
    submissions = Submission.objects.filter(work__member=student)
    for assignment_id, points, out_of in submissions.values_list("work__assignment", "points", "out_of"):
        marks[assignment_id].append((points, out_of))
    excuses = set(student.excuses.values_list("assignment", flat=True))

    def own(item: Item) -> Iterator[OwnWork]:
        for assignment in item.assignments:
            work = works.get(assignment.pk)
            standing = standing_from(assignment, student.pk, marks[assignment.pk], extensions[assignment.pk], work)
            marked, stage = work if standing.sees_mark else None, work.stage if work else ""
            yield OwnWork(
                standing,
                started=work is not None,
                handed_in=bool(standing.used or stage),
                returned=stage == Work.Stage.RETURNED,
                points=marked.points if marked else None,
                is_final=bool(marked and marked.override is not None),
                has_comment=bool(marked and marked.comment),
            )

    def row(item: Item) -> StudentRow:
        return StudentRow(item, list(own(item)), any(each.pk in excuses for each in item.assignments))

    sections = outline_of(student.course, student.course.assignments.filter(published=True))
    return [Listed(section.topic, list(map(row, section.items))) for section in sections]


def up_next(sections: Sequence[Listed[StudentRow]]) -> list[StudentRow]:
    """In a long list: the tests that are open, and the work that is due soonest."""
    rows = [row for section in sections for row in section.rows]
    if len(rows) <= _SEEN_AT_A_GLANCE:
        return []
    pressing = [row for row in rows if row.is_to_do and (row.item.is_test or row.deadline)]
    return sorted(pressing, key=lambda row: (not row.item.is_test, row.deadline or timezone.now()))[:_MOST_NEXT]


def student_summary(course: Course, sections: Sequence[Listed[StudentRow]]) -> Summary | None:
    """None where it would only repeat the list."""
    rows = [row for section in sections for row in section.rows]
    entries = [work.entry(row.item.weight) for row in rows if not row.excused for work in row.works]
    score = score_of((each for each in entries if not (course.closed and each.part == "ahead")), scale_of(course))
    worth_showing = bool(score.scale) or (len(rows) > 1 and bool(score.counted))
    return Summary(score, is_weighted(row.item for row in rows)) if worth_showing else None
