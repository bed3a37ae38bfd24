"""A student starts, goes on and finishes. Numbers are dealt first, and only then does the clock run."""

from contextlib import suppress
from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from classroom.dealing.variants import NoVariantError
from classroom.models import Member, Sitting, TimedTest, Work, tasks_of
from classroom.sitting_standing import SittingStanding
from classroom.timed_tests import late_answers
from classroom.timed_tests.collecting import collect, settled, works_of
from classroom.works import ClosedError, locked_work, other_numbers, replace_numbers, work_for

_LONGEST_WAIT = timedelta(minutes=1)  # for the first page; a student must not put off the clock by not asking for it


def locked_test(test: TimedTest) -> TimedTest:
    return TimedTest.objects.select_for_update().get(pk=test.pk)


def standing_in(test: TimedTest, member: Member) -> SittingStanding:
    return SittingStanding(test, test.sittings.filter(member=member).first(), timezone.now())


def start(test: TimedTest, member: Member) -> None:
    """Raises ClosedError or NoVariantError, and the clock has then not started. A second press does nothing."""
    standing = standing_in(test, member)
    if standing.started:
        return
    if not standing.may_start:
        raise ClosedError
    dealt = [work_for(task, member=member).pk for task in tasks_of(test)]
    with transaction.atomic():
        test = locked_test(test)
        with settled(test.sittings.get_or_create(member=member)[0]) as sitting:
            standing = SittingStanding(test, sitting, timezone.now())
            if standing.started:
                return
            # The teacher may have changed the tasks, or dealt them again, while these were dealt.
            opened = Work.objects.filter(pk__in=dealt, assignment__timed_test=test).update(opened=True)
            if not standing.may_start or not 0 < opened == test.tasks.count():
                raise ClosedError
            _run_clock(sitting, standing.minutes)


def go_on(test: TimedTest, sitting: Sitting) -> None:
    """After finishing, for the minutes that the teacher has given. Raises ClosedError.

    A task whose solution the student has seen gets new numbers. If there are none, it stays as it was collected.
    """
    variants = {}
    for work in works_of(sitting):
        with suppress(NoVariantError):
            variants[work.pk] = other_numbers(work) if work.solution_seen else None
    with settled(sitting) as locked:
        standing = SittingStanding(test, locked, timezone.now())
        if standing.writing:
            return
        if not standing.may_go_on:
            raise ClosedError
        for work in map(locked_work, works_of(locked)):
            if not work.solution_seen:
                late_answers.take_into_draft(work)
            elif variant := variants.get(work.pk):
                replace_numbers(work, variant, last_attempt=len(work.former) + 1)
        _run_clock(locked, standing.minutes)


def give_back_the_wait(sitting: Sitting) -> None:
    """Once its page is drawn. When a class starts at once, that can be seconds after the press."""
    with settled(sitting) as locked:
        if locked.awaits_page_since and locked.ends_at and not (locked.finished_at or locked.ending):
            locked.ends_at += min(timezone.now() - locked.awaits_page_since, _LONGEST_WAIT)
        locked.awaits_page_since = None
        locked.save(update_fields=["ends_at", "awaits_page_since"])


def finish(sitting: Sitting, ending: str) -> None:
    with settled(sitting) as locked:
        if locked.runs_at(timezone.now()):
            collect(locked, ending)


def _run_clock(sitting: Sitting, minutes: int) -> None:
    now = timezone.now()
    sitting.started_at = sitting.started_at or now
    sitting.ends_at, sitting.heard_at, sitting.awaits_page_since = now + timedelta(minutes=minutes), now, now
    sitting.finished_at, sitting.ending, sitting.admitted_until, sitting.further_minutes = None, "", None, 0
    sitting.save()
