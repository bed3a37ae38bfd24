"""The marks of 300 students in 30 assignments against a bare view. Run with `python -m benchmarks.gradebook`."""

import random
import sys
from typing import TYPE_CHECKING

from benchmarks import site
from benchmarks.timing import fastest, holds
from benchmarks.wall import PROJECT

if TYPE_CHECKING:
    from classroom.models import Course

STUDENTS, ASSIGNMENTS = 300, 30
AT_MOST = 400
AT_MOST_SECONDS = 1


def fill(course: "Course", students: int, assignments: int) -> None:
    """Most have a mark, some have only opened their variant, and some have none."""
    from classroom.models import Member, Work
    from classroom.tasks.document import Task
    from envelope.accounts.models import User
    from envelope.engine import load

    chance = random.Random(1)  # noqa: S311 - sample data
    data = Task(assembly=load(PROJECT).assemblies[0]).as_data()
    tasks = [
        course.assignments.create(data=data | {"title": f"Assignment {number + 1}"}, published=True)
        for number in range(assignments)
    ]
    users = User.objects.bulk_create(User(username=f"{course.code}-{number}") for number in range(students))
    members = Member.objects.bulk_create(
        Member(course=course, user=user, role=Member.Role.STUDENT, name=f"Student {number:03}")
        for number, user in enumerate(users, 1)
    )
    Work.objects.bulk_create(
        Work(
            assignment=task,
            member=member,
            data=data,
            best_points=chance.randrange(1001) / 100 if chance.random() < 0.9 else None,
            override=8 if chance.random() < 0.05 else None,
        )
        for task in tasks
        for member in members
        if chance.random() < 0.85
    )


def main() -> int:
    user, client = site.start()
    from django.db import connection
    from django.test.utils import CaptureQueriesContext
    from django.urls import reverse

    from classroom.models import Course, Member

    queries = []
    for students, assignments in ((2, 1), (STUDENTS, ASSIGNMENTS)):
        course = Course.objects.create(name="Benchmark")
        course.members.create(user=user, role=Member.Role.TEACHER, name="Teacher")
        fill(course, students, assignments)
        url = reverse("classroom:marks", args=[course.pk])
        with CaptureQueriesContext(connection) as captured:
            page = client.get(url).text
        if page.count("<td><a ") != students * assignments:
            raise RuntimeError("The page does not hold the whole table.")
        queries.append(len(captured))
        print(f"{f'Queries for {students} by {assignments}':<44}{len(captured):>10}")
    table, bare = fastest(lambda: client.get(url), lambda: client.get(site.BARE), rounds=7)
    quick = holds((f"Marks of {STUDENTS} students by {ASSIGNMENTS}", table), ("A bare view", bare), AT_MOST)
    print(f"Under {AT_MOST_SECONDS} s: {'met' if table < AT_MOST_SECONDS else 'MISSED'}")
    return 0 if quick and table < AT_MOST_SECONDS and queries[0] == queries[1] else 1


if __name__ == "__main__":
    sys.exit(main())
