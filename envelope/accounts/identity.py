"""Who is asking: an account, a guest, or nobody yet.

A guest is remembered in the session but not signed in, so the sign-up and sign-in pages stay open to them.
"""

from datetime import timedelta
from typing import Any
from uuid import uuid4

from django.db import transaction
from django.http import HttpRequest
from django.utils import timezone

from envelope.accounts.models import User
from envelope.accounts.rate_limits import RateLimit
from envelope.accounts.signals import guest_adopted

# The session holds the guest's random username: unlike an id, it cannot come to mean someone else after a restore.
GUEST_SESSION_KEY = "guest"
_CACHED_GUEST = "_cached_guest"
VISITS_NOTED_EVERY = timedelta(days=1)
NEW_GUESTS = RateLimit("guests", most=600, minutes=10)


def current_user(request: HttpRequest) -> User | None:
    """The signed-in account, or else this session's guest. Looks the user up once per request."""
    # An error page may be rendered before the middleware has run.
    if not hasattr(request, "user"):
        return None
    if request.user.is_authenticated:
        return request.user
    if not hasattr(request, _CACHED_GUEST):
        setattr(request, _CACHED_GUEST, _visiting_guest(request))
    guest: User | None = getattr(request, _CACHED_GUEST)
    return guest


def ensure_user(request: HttpRequest) -> User:
    """The current user, or a new guest. Call it only when there is something to save. May end the request with 429."""
    if user := current_user(request):
        return user
    NEW_GUESTS.enforce(request)
    guest = User.objects.create_user(f"guest-{uuid4().hex}", is_guest=True)
    request.session[GUEST_SESSION_KEY] = guest.username
    setattr(request, _CACHED_GUEST, guest)
    return guest


def adopt_guest(request: HttpRequest, user: User, **kwargs: Any) -> None:
    """Hand the work of this session's guest to the account that has just signed in."""
    if GUEST_SESSION_KEY not in request.session:
        return
    with transaction.atomic():
        if guest := _guest_named(request.session[GUEST_SESSION_KEY]):
            guest_adopted.send(sender=User, guest=guest, user=user)
            guest.delete()
    del request.session[GUEST_SESSION_KEY]
    setattr(request, _CACHED_GUEST, None)


def _visiting_guest(request: HttpRequest) -> User | None:
    guest, now = _guest_named(request.session.get(GUEST_SESSION_KEY)), timezone.now()
    if guest and now - guest.seen_at >= VISITS_NOTED_EVERY:
        guest.seen_at = now
        User.objects.filter(pk=guest.pk).update(seen_at=now)
        request.session.modified = True  # Renews the cookie, the only key to their work.
    return guest


def _guest_named(username: str | None) -> User | None:
    return User.objects.filter(username=username, is_guest=True, is_active=True).first() if username else None
