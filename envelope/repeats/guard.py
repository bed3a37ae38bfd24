"""The middleware. It stands outside the session's, so that the reply it keeps has all its cookies."""

import logging
import secrets
from collections.abc import Callable
from dataclasses import dataclass
from http import HTTPStatus
from typing import Any

from django.conf import settings
from django.db import DatabaseError, connection
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render

from envelope.repeats import receipts
from envelope.repeats.fingerprint import LAST_REPLY_COOKIE, Fingerprint
from envelope.web.errors import RETRY_SECONDS
from envelope.web.threads import NoThreadToSpareError, slow_work

logger = logging.getLogger(__name__)

# Sent often, and twice they leave what they left once. Every other route is guarded.
HARMLESS_TO_REPEAT = frozenset(
    {
        "set_language",
        "classroom:draft",
        "classroom:move_round",
        "classroom:phone",
        "classroom:sync_test",
        "projects:detail_card",
        "projects:solve_assembly",
        "projects:solve_detail",
        "projects:solve_envelope",
        "reports:api_assess",
        "reports:api_report",
    }
)
SHORT_WAIT_SECONDS = 2.0
LONG_WAIT_SECONDS = 60.0
_WATCH = "_repeat_watch"


@dataclass
class _Watch:
    """What the guard learns while a request is carried out."""

    claimed: Fingerprint | None = None
    wrote: bool = False
    first_reply: HttpResponse | None = None

    def __call__(self, execute: Callable[..., Any], sql: str, *arguments: Any) -> Any:
        if self.claimed and sql.startswith(("INSERT", "UPDATE", "DELETE")):
            self.wrote = True
        return execute(sql, *arguments)


class RepeatGuard:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        if request.method != "POST":
            return self.get_response(request)
        watch = _Watch()
        setattr(request, _WATCH, watch)
        with connection.execute_wrapper(watch):
            reply = self.get_response(request)
        if watch.claimed:
            try:
                _settle(watch.claimed, reply, wrote=watch.wrote)
            except DatabaseError:  # The work is done, so its reply must still go out.
                logger.exception("The reply to %s was not kept for a repeat.", request.path)
        return watch.first_reply or reply

    def process_view(self, request: HttpRequest, view: Any, args: Any, kwargs: Any) -> HttpResponse | None:
        route = request.resolver_match.view_name if request.resolver_match else ""
        if request.method != "POST" or route in HARMLESS_TO_REPEAT:
            return None
        fingerprint = Fingerprint.of(request)
        if fingerprint is None or _is_numbered(request):
            return None
        watch: _Watch = getattr(request, _WATCH)
        try:
            watch.first_reply = _claim_or_wait(fingerprint)
        except (receipts.StillRunningError, NoThreadToSpareError):
            waiting = render(request, "web/still_running.html", status=HTTPStatus.SERVICE_UNAVAILABLE)
            waiting["Retry-After"] = RETRY_SECONDS
            return waiting
        if watch.first_reply:
            return HttpResponse()  # A stand-in, since the middleware further in would change the reply's cookies.
        watch.claimed = fingerprint
        return None


def _is_numbered(request: HttpRequest) -> bool:
    """A live form numbers its requests, and what it edits remembers the last number."""
    return bool(request.POST.get("tab") and request.POST.get("sequence"))


def _claim_or_wait(fingerprint: Fingerprint) -> HttpResponse | None:
    try:
        return receipts.claim_or_wait(fingerprint, SHORT_WAIT_SECONDS)
    except receipts.StillRunningError:
        with slow_work():
            return receipts.claim_or_wait(fingerprint, LONG_WAIT_SECONDS)


def _settle(fingerprint: Fingerprint, reply: HttpResponseBase, *, wrote: bool) -> None:
    """A failure is not kept, since a second try may succeed. Nor is a page that changed nothing and may be outdated."""
    succeeded = reply.status_code < HTTPStatus.BAD_REQUEST
    if not (isinstance(reply, HttpResponse) and succeeded and (wrote or reply.has_header("Location"))):
        receipts.release(fingerprint)
        return
    if fingerprint.by_script:
        secure = settings.SESSION_COOKIE_SECURE
        reply.set_cookie(LAST_REPLY_COOKIE, secrets.token_urlsafe(9), secure=secure, httponly=True, samesite="Lax")
    receipts.keep(fingerprint, reply)
