"""Which of two equal requests is carried out. The database decides, so it holds across web processes."""

import json
import zlib
from base64 import urlsafe_b64encode
from datetime import timedelta
from functools import partial
from time import monotonic, sleep
from typing import Any

from cryptography.fernet import Fernet
from django.db import IntegrityError, transaction
from django.http import HttpResponse, HttpResponseRedirect
from django.utils import timezone

from envelope.repeats.fingerprint import Fingerprint
from envelope.repeats.models import Receipt

FORM_KEPT_FOR = timedelta(seconds=60)
SCRIPT_KEPT_FOR = timedelta(seconds=2)  # short, since a script that keeps no cookies cannot show that it means it
GIVEN_UP_AFTER = timedelta(minutes=2)  # the process that had the request was killed
_CLEARED_AFTER = timedelta(seconds=10)  # so that a repeat which is already waiting still finds its reply
_POLL_SECONDS = 0.03


class StillRunningError(Exception):
    """The first request has not finished in the time given."""


def claim_or_wait(fingerprint: Fingerprint, seconds: float) -> HttpResponse | None:
    """The first request's reply, or None if this one is to be carried out. Raises StillRunningError."""
    deadline = monotonic() + seconds
    receipt = Receipt.objects.filter(key=fingerprint.key)
    while not _claim(fingerprint):
        while found := receipt.first():
            if found.reply is not None:
                return unseal(bytes(found.reply), fingerprint.secret)
            if monotonic() > deadline:
                raise StillRunningError
            sleep(_POLL_SECONDS)
    return None


def _claim(fingerprint: Fingerprint) -> bool:
    now = timezone.now()
    fresh = {"page": fingerprint.page, "reply": None, "expires_at": now + GIVEN_UP_AFTER}
    try:
        with transaction.atomic():
            if not Receipt.objects.filter(key=fingerprint.key, expires_at__lte=now).update(**fresh):
                Receipt.objects.create(key=fingerprint.key, **fresh)
    except IntegrityError:
        return False
    return True


def keep(fingerprint: Fingerprint, reply: HttpResponse) -> None:
    """Signing in changes the cookies, and a browser may repeat the form with the old ones or with the new."""
    now, senders = timezone.now(), {fingerprint.key: fingerprint}
    if not fingerprint.by_script:
        afterwards = fingerprint.with_cookies({name: morsel.value for name, morsel in reply.cookies.items()})
        senders[afterwards.key] = afterwards
    until = now + (SCRIPT_KEPT_FOR if fingerprint.by_script else FORM_KEPT_FOR)
    rows = [Receipt(key, each.page, seal(reply, each.secret), until) for key, each in senders.items()]
    # After "delete" and "restore", the same "delete" is no repeat.
    Receipt.objects.filter(page=fingerprint.page, reply__isnull=False, expires_at__gt=now).update(expires_at=now)
    Receipt.objects.bulk_create(
        rows, update_conflicts=True, unique_fields=["key"], update_fields=["reply", "expires_at"]
    )
    clear_expired()


def release(fingerprint: Fingerprint) -> None:
    """Let the next equal request try for itself."""
    Receipt.objects.filter(key=fingerprint.key).delete()


def clear_expired(**kwargs: Any) -> None:
    Receipt.objects.filter(expires_at__lt=timezone.now() - _CLEARED_AFTER).delete()


def seal(reply: HttpResponse, secret: bytes) -> bytes:
    """A reply as stored bytes. It may hold a session's key or a link that is shown once, so it is encrypted."""
    cookies = [(name, morsel.value, dict(morsel)) for name, morsel in reply.cookies.items()]
    head = json.dumps([reply.status_code, dict(reply.headers), cookies])
    return _cipher(secret).encrypt(zlib.compress(head.encode() + b"\n" + reply.content))


def unseal(sealed: bytes, secret: bytes) -> HttpResponse:
    head, _newline, content = zlib.decompress(_cipher(secret).decrypt(sealed)).partition(b"\n")
    status, headers, cookies = json.loads(head)
    kind = partial(HttpResponseRedirect, headers["Location"]) if "Location" in headers else HttpResponse
    reply = kind(content=content, status=status, headers=headers)
    for name, value, attributes in cookies:
        reply.cookies[name] = value
        reply.cookies[name].update(attributes)
    return reply


def _cipher(secret: bytes) -> Fernet:
    return Fernet(urlsafe_b64encode(secret))
