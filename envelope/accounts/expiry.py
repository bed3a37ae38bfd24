"""Abandoned guests, sessions and tallies are cleared away."""

from datetime import timedelta
from typing import Any

from django.conf import settings
from django.contrib.sessions.backends.db import SessionStore
from django.db import transaction
from django.utils import timezone

from envelope.accounts.holdings import delete_user
from envelope.accounts.identity import VISITS_NOTED_EVERY
from envelope.accounts.models import Tally, User

_MOST_AT_ONCE = 1000  # the same process keeps the jobs from sticking


def clear_expired(**kwargs: Any) -> None:
    now = timezone.now()
    SessionStore.clear_expired()
    Tally.objects.filter(ends_at__lte=now).delete()
    # The last visit may be later than the one noted, and nobody's work may go early.
    since = now - timedelta(days=settings.GUEST_DAYS) - VISITS_NOTED_EVERY
    abandoned = User.objects.filter(is_guest=True, seen_at__lt=since)
    for pk in list(abandoned.values_list("pk", flat=True)[:_MOST_AT_ONCE]):
        with transaction.atomic():
            if guest := abandoned.select_for_update().filter(pk=pk).first():  # unless they have just come back
                delete_user(guest)
