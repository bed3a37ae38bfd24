"""A guest's practice follows them into their account."""

from typing import Any

from classroom.models import Work
from envelope.accounts.models import User


def hand_over_practice(guest: User, user: User, **kwargs: Any) -> None:
    """An account has one variant of an assignment. Where both have one, the account's stays unless it is untouched."""
    guests, own = Work.objects.filter(visitor=guest), Work.objects.filter(visitor=user)
    own.filter(assignment__in=guests.values("assignment"), draft={}, project=None, submissions=None).delete()
    guests.exclude(assignment__in=own.values("assignment")).update(visitor=user)
