"""Small courses with marks, for the tests of the year."""

from datetime import timedelta

from django.urls import reverse
from django.utils import timezone

from classroom.grades.scale import READY, as_stored
from classroom.tasks.document import Task
from tests.editing import wall


def at(name, *things):
    return reverse(f"classroom:{name}", args=[thing.pk for thing in things])


def days(count):
    return timezone.now() + timedelta(count)


def add(course, title, **terms):
    data = Task.model_validate({"title": title, "assembly": wall()}).as_data()
    return course.assignments.create(data=data, **{"published": True} | terms)


def give(assignment, member, points):
    """One attempt with these points."""
    work = assignment.works.create(member=member, data=assignment.data, best_points=points)
    work.submissions.create(attempt=1, answers={}, marking={}, points=points, out_of=assignment.points)
    return work


def use_scale(course, key="numbers"):
    course.grade_scale = as_stored(READY[key])
    course.save()
