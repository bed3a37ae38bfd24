"""Dealing variants, handing them in, and moving a guest's practice to their account."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction

from classroom.dealing.variants import deal
from classroom.marking import Marking
from classroom.models import Assignment, Submission, Work
from classroom.standing import standing_of
from envelope.accounts.models import User


class ClosedError(Exception):
    """The deadline has passed, the attempts are used up or the course is closed."""


def work_for(assignment: Assignment, **holder: object) -> Work:
    """The variant of a `member`, a `visitor` or a `number`, dealt at first need. Raises NoVariantError."""
    if work := assignment.works.filter(**holder).first():
        return work
    variant = deal(assignment.task)
    return assignment.works.get_or_create(**holder, defaults={"data": variant.as_data()})[0]


def hand_in(
    work: Work, attempt: int, answers: Mapping[str, Any], marking: Marking, report: bytes | None = None
) -> Submission:
    """`attempt` is the number that the student's page showed, so a double click hands in once."""
    with transaction.atomic():
        locked = Work.objects.select_for_update().get(pk=work.pk)
        if earlier := work.submissions.filter(attempt=attempt).first():
            return earlier
        standing = standing_of(work)
        if not standing.may_hand_in:
            raise ClosedError
        out_of = work.assignment.points
        points = round(marking.score * out_of, 2)
        work.best_points = max(points, locked.best_points or 0)
        work.save(update_fields=["best_points"])
        return work.submissions.create(
            attempt=standing.used + 1,
            answers=dict(answers),
            marking=marking.as_data(),
            points=points,
            out_of=out_of,
            report=report,
        )


def hand_over_practice(guest: User, user: User, **kwargs: Any) -> None:
    """An account has one variant of an assignment. Where both have one, the account's stays unless it is untouched."""
    guests, own = Work.objects.filter(visitor=guest), Work.objects.filter(visitor=user)
    own.filter(assignment__in=guests.values("assignment"), draft={}, project=None, submissions=None).delete()
    guests.exclude(assignment__in=own.values("assignment")).update(visitor=user)
