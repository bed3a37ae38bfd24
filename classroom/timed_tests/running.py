"""What a teacher does with a test and with its students' time."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import datetime, timedelta
from typing import Any

from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.translation import gettext

from classroom.authoring.own_questions.checks import unfinished
from classroom.authoring.task_making import obstacle
from classroom.models import Member, Sitting, TimedTest, Work, tasks_of
from classroom.models.timed_tests import GRACE
from classroom.timed_tests.collecting import settled, works_of
from classroom.timed_tests.sittings import locked_test
from classroom.works import has_other_numbers


class RefusedError(Exception):
    """Its text says why, in the active language."""


def publish(test: TimedTest) -> None:
    _check_tasks(test)
    with transaction.atomic():
        test = locked_test(test)
        if not test.published and _is_past(test.closes_at) and not has_been_started(test):
            raise RefusedError(gettext("The time until which it can be started is in the past. Change it first."))
        _set_published(test, published=True)


@transaction.atomic
def unpublish(test: TimedTest) -> None:
    _set_published(_at_rest(test), published=False)


@transaction.atomic
def delete(test: TimedTest) -> None:
    _at_rest(test).delete()


def open_now(test: TimedTest) -> None:
    """It publishes a draft too."""
    if test.course.closed:
        raise RefusedError(gettext("The course is closed: nobody can join or hand in."))
    _check_tasks(test)
    with transaction.atomic():
        test, now = locked_test(test), timezone.now()
        test.opens_at = min(test.opens_at or now, now)
        test.closes_at = None if _is_past(test.closes_at) else test.closes_at
        test.save(update_fields=["opens_at", "closes_at"])
        _set_published(test, published=True)


@transaction.atomic
def end_now(test: TimedTest) -> None:
    """Like the bell: a student with extra time has that much longer."""
    test, now = locked_test(test), timezone.now()
    test.closes_at = min(test.closes_at or now, now)
    test.opens_at = test.opens_at if _is_past(test.opens_at) else None
    test.save(update_fields=["opens_at", "closes_at"])
    for sitting in _running(test).select_for_update():
        bell = now + timedelta(minutes=sitting.extra_minutes)
        if sitting.ends_at and bell < sitting.ends_at:
            sitting.ends_at, sitting.awaits_page_since = bell, None
            sitting.ending = "" if sitting.extra_minutes else Sitting.Ending.TEACHER
            sitting.save(update_fields=["ends_at", "awaits_page_since", "ending"])


def release(test: TimedTest) -> None:
    TimedTest.objects.filter(pk=test.pk).update(released=True)


def withhold(test: TimedTest) -> None:
    """Until the next release, also where everyone is done."""
    TimedTest.objects.filter(pk=test.pk).update(released=False, results=TimedTest.Reveal.RELEASED)


@transaction.atomic
def change(test: TimedTest, changes: Mapping[str, Any]) -> None:
    """More minutes reach those who are writing at once."""
    test = locked_test(test)
    added = changes.get("minutes", test.minutes) - test.minutes
    if added < 0 and _running(test).exists():
        raise RefusedError(gettext("Students are writing, so the time can only be made longer."))
    if test.published and _is_past(changes.get("closes_at")):
        raise RefusedError(
            gettext("The time until which it can be started is in the past. To end the test, use “End now”.")
        )
    for name, value in changes.items():
        setattr(test, name, value)
    is_moved = changes.keys() & {"opens_at", "closes_at"}
    if is_moved and test.opens_at and test.closes_at and test.closes_at <= test.opens_at:
        raise RefusedError(gettext("The time for starting must end after it begins."))
    test.save(update_fields=list(changes))
    if added > 0:
        _running(test).update(ends_at=F("ends_at") + timedelta(minutes=added), ending="")


def set_extra_minutes(test: TimedTest, member: Member, minutes: int) -> None:
    """The student's whole extra time, so that a repeat adds nothing."""
    with _sitting_of(test, member) as sitting:
        added = timedelta(minutes=minutes - sitting.extra_minutes)
        if sitting.finished_at and added:
            raise RefusedError(gettext("The student has finished meanwhile. Let them go on instead."))
        if sitting.ends_at and added:
            sitting.ends_at, sitting.ending = sitting.ends_at + added, ""
            if added < timedelta() and _is_past(sitting.ends_at):
                raise RefusedError(gettext("The student has already used that time. To stop them, collect their test."))
        sitting.extra_minutes = minutes
        sitting.save(update_fields=["extra_minutes", "ends_at", "ending"])


def admit(test: TimedTest, member: Member, until: datetime | None) -> None:
    """A window of their own for a student who has not started. None takes it back, or a leave to go on."""
    with _sitting_of(test, member) as sitting:
        if until and sitting.started_at:
            raise RefusedError(gettext("The student has started meanwhile."))
        sitting.admitted_until, sitting.further_minutes = until, 0
        sitting.save(update_fields=["admitted_until", "further_minutes"])


def let_go_on(test: TimedTest, member: Member, minutes: int, until: datetime) -> list[Work]:
    """The minutes run from the student's own press. Returns the tasks that stay closed, for want of new numbers."""
    stored = test.sittings.filter(member=member).first()
    works = works_of(stored) if stored else []
    closed = [work for work in works if work.solution_seen and not has_other_numbers(work)]
    if works and closed == works:
        raise RefusedError(gettext("The student has seen every solution, and no other numbers are left for them."))
    with _sitting_of(test, member) as sitting:
        if not sitting.finished_at:
            raise RefusedError(gettext("The student has not finished. Give them extra time instead."))
        sitting.admitted_until, sitting.further_minutes = until, minutes
        sitting.save(update_fields=["admitted_until", "further_minutes"])
    return closed


def has_been_started(test: TimedTest) -> bool:
    return test.sittings.exclude(started_at=None).exists()


@contextmanager
def _sitting_of(test: TimedTest, member: Member) -> Iterator[Sitting]:
    with settled(test.sittings.get_or_create(member=member)[0]) as sitting:
        yield sitting


def _at_rest(test: TimedTest) -> TimedTest:
    test = locked_test(test)
    if _running(test).exists():
        raise RefusedError(gettext("Students are writing. End the test first."))
    return test


def _running(test: TimedTest) -> QuerySet[Sitting]:
    return test.sittings.filter(finished_at=None, ends_at__gte=timezone.now() - GRACE)


def _is_past(moment: datetime | None) -> bool:
    return moment is not None and moment <= timezone.now()


def _check_tasks(test: TimedTest) -> None:
    """So that dealing fails before the teacher, and not before the class."""
    if not (tasks := tasks_of(test)):
        raise RefusedError(gettext("Add a task first."))
    for task in tasks:
        if reason := unfinished(task.task) or obstacle(task.task):
            raise RefusedError(f"{task}: {reason}")


def _set_published(test: TimedTest, *, published: bool) -> None:
    TimedTest.objects.filter(pk=test.pk).update(published=published)
    test.tasks.exclude(published=published).update(published=published, revision=F("revision") + 1)
