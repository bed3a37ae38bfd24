"""Handing in what the server has saved, when a sitting ends."""

import logging
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from datetime import datetime
from typing import Any

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from classroom.answering.answer_form import filled
from classroom.marking import mark
from classroom.models import Member, Sitting, Work
from classroom.models.timed_tests import GRACE
from classroom.works import locked_work, points_of
from classroom.written_marks import recount, with_earlier_marks
from envelope.accounts.models import User

logger = logging.getLogger(__name__)

_MOST_IN_A_ROUND = 20


def works_of(sitting: Sitting) -> list[Work]:
    works = Work.objects.filter(member=sitting.member_id, assignment__timed_test=sitting.test_id)
    return list(works.select_related("assignment").order_by("assignment__place_in_test", "assignment__created_at"))


@contextmanager
def settled(sitting: Sitting) -> Iterator[Sitting]:
    """The sitting as it is now: locked, and collected if its time is up."""
    with transaction.atomic():
        locked = Sitting.objects.select_for_update().get(pk=sitting.pk)
        if locked.ends_at and not (locked.finished_at or locked.runs_at(timezone.now())):
            collect(locked, locked.ending or Sitting.Ending.TIME_UP)
        yield locked


def collect(sitting: Sitting, ending: str) -> None:
    """Of a locked sitting. An answer that cannot be read is wrong, and an empty sheet earns nothing."""
    now = timezone.now()
    ended_at = min(now, sitting.ends_at or now)
    for work in map(locked_work, works_of(sitting)):
        if not work.solution_seen:
            record(work, len(work.former), work.draft, ended_at)
    sitting.finished_at, sitting.ending = ended_at, ending
    sitting.save(update_fields=["finished_at", "ending"])


def record(work: Work, numbers: int, typed: Mapping[str, str], at: datetime) -> None:
    """Each set of numbers has one attempt, which is corrected as a sheet of paper would be.

    With a second attempt and the better one counting, more time would let a student try both of two answers.
    """
    attempt, answers, out_of = numbers + 1, filled(typed), work.assignment.points
    earlier = work.submissions.filter(attempt=attempt).first()
    if earlier and earlier.answers == answers:
        return
    marking = with_earlier_marks(work, attempt, mark(work.task_of(attempt), answers))
    columns = {"answers": answers, "marking": marking.as_data(), "points": points_of(marking, out_of), "out_of": out_of}
    work.submissions.update_or_create(attempt=attempt, defaults=columns | {"handed_in_at": at})
    recount(work)


def collect_for(user: User) -> None:
    """The overdue sittings that the user could see: their own, and those in the courses that they teach."""
    taught = Member.objects.filter(user=user, role=Member.Role.TEACHER).values("course")
    for sitting in _overdue().filter(Q(member__user=user) | Q(test__course__in=taught)):
        _settle(sitting)


def collect_some(**kwargs: Any) -> None:
    """For the worker, which then sends marks on without anyone opening a page."""
    for sitting in _overdue()[:_MOST_IN_A_ROUND]:
        try:
            _settle(sitting)
        except Exception:  # It must not hold up the others, or the worker's other duties.
            logger.exception("Sitting %s could not be collected.", sitting.pk)


def _overdue() -> QuerySet[Sitting]:
    return Sitting.objects.filter(finished_at=None, ends_at__lt=timezone.now() - GRACE).only("pk")


def _settle(sitting: Sitting) -> None:
    with suppress(Sitting.DoesNotExist), settled(sitting):
        pass
