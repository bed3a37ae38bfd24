"""Every request that the server makes to a platform passes through here."""

import time
from http import HTTPStatus
from typing import Any

import requests
import urllib3

from classroom.lti.failures import CallError, Failure
from classroom.lti.hosts import is_approved, origin_of

PATIENCE_SECONDS = 10
MOST_BYTES = 1024 * 1024
_CHUNK_BYTES = 16 * 1024


class GuardedSession(requests.Session):
    """It calls only approved hosts, follows no redirect, and limits time and size. Any failure is a CallError."""

    def __init__(self) -> None:
        super().__init__()
        self.headers.update({"User-Agent": "Envelope", "Accept-Encoding": "identity"})
        self.auth = lambda request: request  # or the server's own .netrc would be sent

    def prepare_request(self, request: requests.Request) -> requests.PreparedRequest:
        check_host(str(request.url))
        try:
            return super().prepare_request(request)
        except requests.RequestException as error:
            raise CallError(Failure.UNREACHABLE, origin_of(str(request.url))) from error

    def send(self, request: requests.PreparedRequest, **options: Any) -> requests.Response:
        address = str(request.url)
        origin, give_up = origin_of(address), time.monotonic() + PATIENCE_SECONDS
        passed_on = {name: options[name] for name in ("verify", "cert", "proxies") if name in options}
        try:
            # The adapter itself, since a session reads the whole body of a redirect even when it does not follow it.
            with self.get_adapter(address).send(request, stream=True, timeout=PATIENCE_SECONDS, **passed_on) as reply:
                if HTTPStatus.MULTIPLE_CHOICES <= reply.status_code < HTTPStatus.BAD_REQUEST:
                    raise CallError(Failure.REDIRECTED, origin)
                reply._content = _body(reply, origin, give_up)
        except requests.exceptions.SSLError as error:
            raise CallError(Failure.CERTIFICATE, origin) from error
        except (OSError, urllib3.exceptions.HTTPError) as error:
            raise CallError(Failure.UNREACHABLE, origin) from error
        return reply


def check_host(address: str) -> None:
    if not is_approved(address):
        raise CallError(Failure.UNAPPROVED, origin_of(address) or address[:100])


def _body(reply: requests.Response, origin: str, give_up: float) -> bytes:
    body = b""
    while chunk := reply.raw.read1(_CHUNK_BYTES, decode_content=False):
        body += chunk
        if len(body) > MOST_BYTES:
            raise CallError(Failure.UNREADABLE, origin)
        if time.monotonic() > give_up:
            raise CallError(Failure.UNREACHABLE, origin)
    return body
