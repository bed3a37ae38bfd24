"""A course in its teacher's order, which every page and export follows."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime

from django.db.models import QuerySet

from classroom.access import students
from classroom.models import Assignment, Course, Sitting, TimedTest, Topic


@dataclass(frozen=True)
class Item:
    """What has one place and one weight: an assignment, or a test with its tasks."""

    row: Assignment | TimedTest
    assignments: Sequence[Assignment]

    @property
    def key(self) -> str:
        return f"i{self.row.pk.hex}"

    @property
    def is_test(self) -> bool:
        return isinstance(self.row, TimedTest)

    @property
    def kind(self) -> str:
        return "test" if isinstance(self.row, TimedTest) else str(self.row.data.get("kind", "calculate"))

    @property
    def weight(self) -> float:
        return self.row.weight

    @property
    def points(self) -> float:
        return round(sum(assignment.points for assignment in self.assignments), 2)

    @property
    def ends_at(self) -> datetime | None:
        return self.row.closes_at if isinstance(self.row, TimedTest) else self.row.deadline


@dataclass(frozen=True)
class Section:
    topic: Topic | None
    items: Sequence[Item]


def whole_outline(course: Course) -> list[Section]:
    """Every topic, empty or not, and then what has none."""
    return _sections(course, course.assignments.all(), course.timed_tests.all())


def outline_of(course: Course, assignments: QuerySet[Assignment]) -> list[Section]:
    """Only these, and only the topics that have some. A standing in any of them then needs no query."""
    sections = [section for section in _sections(course, assignments, ()) if section.items]
    if tests := [item.row for item in items_in(sections) if isinstance(item.row, TimedTest)]:
        roll = list(students(course).values_list("pk", flat=True))
        stored = {
            (each.test_id, each.member_id): each for each in Sitting.objects.filter(test__in=tests).defer("typed_at")
        }
        for test in tests:
            test.sittings_of_class = {member_id: stored.get((test.pk, member_id)) for member_id in roll}
    return sections


def items_in(sections: Iterable[Section]) -> list[Item]:
    return [item for section in sections for item in section.items]


def is_weighted(items: Iterable[Item]) -> bool:
    return any(item.weight != 1 for item in items)


def _sections(course: Course, assignments: QuerySet[Assignment], tests: Iterable[TimedTest]) -> list[Section]:
    held: dict[Assignment | TimedTest, list[Assignment]] = defaultdict(list, {test: [] for test in tests})
    for each in assignments.order_by("place_in_test", "created_at").prefetch_related("timed_test__course"):
        held[each.timed_test or each].append(each)
    items = sorted((Item(row, tasks) for row, tasks in held.items()), key=_place)
    return [
        Section(topic, [item for item in items if item.row.topic_id == (topic and topic.pk)])
        for topic in (*course.topics.all(), None)
    ]


def _place(item: Item) -> tuple[bool, int, datetime]:
    return item.row.position is None, item.row.position or 0, item.row.created_at
