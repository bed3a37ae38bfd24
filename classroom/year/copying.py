"""Copies a course by the rules, with its dates moved."""

from datetime import UTC, datetime, timedelta
from typing import Any
from zoneinfo import ZoneInfo

from django.db import transaction
from django.db.models import Model, QuerySet
from django.utils import timezone

from classroom.courses.enrolment import add_teacher
from classroom.models import Assignment, Course, TimedTest
from classroom.year.copy_rules import COPIED, Rule
from envelope.accounts.models import User

_Copies = dict[tuple[type[Model], Any], Model]  # by the original's model and key


def shifted(moment: datetime, days: int, zone: ZoneInfo) -> datetime:
    """The same time on the clock. One that the clocks skip comes an hour later, and one that repeats is the first."""
    return (moment.astimezone(zone) + timedelta(days=days)).astimezone(UTC)


def planned(row: Model, moment: datetime | None) -> datetime | None:
    """None for the instant of a test's “Open now” or “End now”, which has seconds, as no typed time has.

    Moved by a year, it would open and end the test by itself, and give a class that knew nothing of it 0 points.
    """
    return None if isinstance(row, TimedTest) and moment and (moment.second or moment.microsecond) else moment


def _rows_of(rule: Rule, course: Course) -> QuerySet[Any]:
    return rule.model._default_manager.filter(**{rule.course: course.pk})


@transaction.atomic
def copy_course(course: Course, teacher: User, name: str, days: int, *, keep_scheduled: bool = False) -> Course:
    """As drafts, but for what is kept scheduled. Raises NoRoomError, and then leaves nothing behind."""
    zone, copies = ZoneInfo(course.time_zone), _Copies()
    of_course, *others = COPIED
    copy = Course.objects.create(**_values(of_course, course, copies, days, zone) | {"name": name})
    add_teacher(copy, teacher)  # first, since the rest counts against their quota
    copies[Course, course.pk] = copy
    for rule in others:
        for row in _rows_of(rule, course):
            values = _values(rule, row, copies, days, zone)
            if keep_scheduled and isinstance(row, Assignment | TimedTest):
                values["published"] = row.published and _opens_later(values)
            copies[rule.model, row.pk] = rule.model._default_manager.create(**values)
    return copy


def _opens_later(values: dict[str, Any]) -> bool:
    """A task of a test follows the test."""
    if test := values.get("timed_test"):
        return bool(test.published)
    return values["opens_at"] is not None and values["opens_at"] > timezone.now()


def _values(rule: Rule, row: Model, copies: _Copies, days: int, zone: ZoneInfo) -> dict[str, Any]:
    values = {}
    for name in rule.copied.split():
        value, target = row.serializable_value(name), row._meta.get_field(name).related_model
        values[name] = copies.get((target, value)) if isinstance(target, type) else value
    for name in rule.shifted.split():
        moment = planned(row, getattr(row, name))
        values[name] = moment and shifted(moment, days, zone)
    return values
