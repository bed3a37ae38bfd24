"""Requests that leave the world as it was."""

import re

from django.db import connection, transaction

from tests.site.hostile import Markup

_WRITE = re.compile(r'(?:INSERT(?: OR IGNORE)? INTO|UPDATE|DELETE FROM) "(\w+)"')
_BOOKKEEPING = {"django_session", "accounts_tally", "envelope_cache"}
_POLICY = {
    "default-src 'self'",
    "img-src 'self' data: blob:",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
    "object-src 'none'",
}
# Only the world's Moodle may frame a page, and only the two that it posts to.
MOODLE = "https://moodle.example.org"
_FRAMED = re.compile(r"/lti/[-\w]+/(login|launch)/")
_FRAMED_POLICY = _POLICY - {"form-action 'self'", "frame-ancestors 'none'"}
_FRAMED_POLICY |= {f"form-action 'self' {MOODLE}", f"frame-ancestors {MOODLE}"}


def visit(world, visitor, method, address, data=None, *, csrf=False, **options):
    """The reply, whose `written` names the tables that the request wrote to."""
    written = set()

    def note(execute, sql, *arguments):
        written.update(_WRITE.findall(sql))
        return execute(sql, *arguments)

    client = world.client(visitor, raise_request_exception=False, enforce_csrf_checks=csrf)
    with transaction.atomic(), connection.execute_wrapper(note):
        reply = getattr(client, method)(address, data, **options)
        reply.body = reply.getvalue()
        transaction.set_rollback(True)
    reply.written = written - _BOOKKEEPING
    return reply


def is_html(reply):
    return reply.get("Content-Type", "").startswith("text/html") and bool(reply.content)


def markup_faults(reply):
    policy = set(reply.get("Content-Security-Policy", "").split("; "))
    expected = (
        _FRAMED_POLICY if _FRAMED.fullmatch(reply.request["PATH_INFO"]) and "X-Frame-Options" not in reply else _POLICY
    )
    return Markup(reply.text).faults | (set() if policy == expected else {f"the policy is {policy}"})


def unsafe(reply):
    """What is wrong with a reply, whoever asked for whatever."""
    if reply.status_code >= 500:
        return {f"{reply.status_code} {reply.exc_info and repr(reply.exc_info[1])}"}
    if "X-Evil" in reply:
        return {"a header was injected"}
    if "no-store" not in reply.get("Cache-Control", ""):
        return {"the browser may keep it"}
    return markup_faults(reply) if is_html(reply) else set()


def assert_none(faults):
    assert not faults, "\n" + "\n".join(sorted(faults))
