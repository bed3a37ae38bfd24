"""A course's assignments as a teacher and as a student sees them, each in a fixed number of queries."""

from collections import defaultdict
from dataclasses import dataclass
from uuid import UUID

from django.db.models import Count
from django.utils import timezone

from classroom.access import students
from classroom.models import Course, Extension, Member, Submission, Work
from classroom.standing import Standing, standing_from


@dataclass(frozen=True)
class TeacherRow:
    standing: Standing  # of a student who has done nothing yet
    handed_in: int


@dataclass(frozen=True)
class StudentRow:
    standing: Standing
    started: bool
    points: float | None  # None until the student may know them
    has_comment: bool


def teacher_rows(course: Course) -> list[TeacherRow]:
    works = Work.objects.filter(member__in=students(course), submissions__isnull=False)
    counts = dict(works.values_list("assignment").annotate(Count("pk", distinct=True)))
    now = timezone.now()
    return [TeacherRow(Standing(each, now), counts.get(each.pk, 0)) for each in course.assignments.all()]


def student_rows(student: Member) -> list[StudentRow]:
    works = {work.assignment_id: work for work in student.works.defer("draft")}
    extensions: dict[UUID, list[Extension]] = defaultdict(list)
    for each in Extension.objects.filter(member__course=student.course, member__removed=False):
        extensions[each.assignment_id].append(each)
    marks: dict[UUID, list[tuple[float, float]]] = defaultdict(list)
    submissions = Submission.objects.filter(work__member=student)
    for assignment_id, points, out_of in submissions.values_list("work__assignment", "points", "out_of"):
        marks[assignment_id].append((points, out_of))
    rows = []
    for assignment in student.course.assignments.filter(published=True):
        work = works.get(assignment.pk)
        standing = standing_from(assignment, student.pk, marks[assignment.pk], extensions[assignment.pk], work)
        marked = work if standing.sees_mark else None
        rows.append(
            StudentRow(standing, work is not None, marked.points if marked else None, bool(marked and marked.comment))
        )
    return rows
