"""A course's assignments as a teacher and as a student sees them, each in a fixed number of queries."""

from collections import defaultdict
from dataclasses import dataclass
from uuid import UUID

from django.db.models import Count, Max
from django.utils import timezone

from classroom.access import students
from classroom.models import Course, Extension, Member, Submission, Work
from classroom.standing import Standing


@dataclass(frozen=True)
class TeacherRow:
    standing: Standing  # of a student who has done nothing yet
    handed_in: int


@dataclass(frozen=True)
class StudentRow:
    standing: Standing
    started: bool
    points: float | None  # None until the student may know them


def teacher_rows(course: Course) -> list[TeacherRow]:
    works = Work.objects.filter(member__in=students(course), submissions__isnull=False)
    counts = dict(works.values_list("assignment").annotate(Count("pk", distinct=True)))
    now = timezone.now()
    return [TeacherRow(Standing(each, now), counts.get(each.pk, 0)) for each in course.assignments.all()]


def student_rows(student: Member) -> list[StudentRow]:
    works = {work.assignment_id: work for work in student.works.defer("data", "draft")}
    own_extensions = dict(student.extensions.values_list("assignment", "deadline"))
    extensions = Extension.objects.filter(member__course=student.course, member__removed=False)
    last_extensions = dict(extensions.values_list("assignment").annotate(Max("deadline")))
    full_marks: dict[UUID, list[bool]] = defaultdict(list)
    submissions = Submission.objects.filter(work__member=student)
    for assignment_id, points, out_of in submissions.values_list("work__assignment", "points", "out_of"):
        full_marks[assignment_id].append(points >= out_of > 0)
    now, rows = timezone.now(), []
    for assignment in student.course.assignments.filter(published=True):
        standing = Standing(
            assignment,
            now,
            used=len(full_marks[assignment.pk]),
            full_marks=any(full_marks[assignment.pk]),
            extension=own_extensions.get(assignment.pk),
            last_extension=last_extensions.get(assignment.pk),
        )
        work = works.get(assignment.pk)
        rows.append(StudentRow(standing, work is not None, work.points if work and standing.sees_feedback else None))
    return rows
