"""What the server calls. Each address here that could be called belongs to a listener that the test has started."""

import threading

import pytest

from classroom.lti import calls
from classroom.lti.calls import GuardedSession
from classroom.lti.failures import CallError, Failure
from classroom.lti.hosts import origin_of
from classroom.models import LtiLaunch
from tests.classroom.lti.school import School, address, from_another_site, register

KEYS = "/mod/lti/certs.php"


def failure_of(address):
    with GuardedSession() as session, pytest.raises(CallError) as raised:
        session.get(address)
    return raised.value.failure


@pytest.mark.parametrize(
    ("text", "origin"),
    [
        ("https://Moodle.Example.org:443/a?b=c", "https://moodle.example.org"),
        ("http://moodle.example.org:443", "http://moodle.example.org:443"),
        ("https://moodle.example.org@other.example.org/", ""),
        ("https://moodle.example.org\\@other.example.org/", ""),
        ("https://moodle.example.org#@other.example.org/", ""),
        ("https://moodle.example.org/\n", ""),
        ("https://moodle.example.org; script-src *", ""),
        ("https://\N{KELVIN SIGN}.example.org", ""),
        ("ftp://moodle.example.org", ""),
        ("//moodle.example.org", ""),
    ],
)
def test_an_origin_is_read_only_from_a_plain_address(text, origin):
    assert origin_of(text) == origin


@pytest.mark.parametrize("which", ["keyset_url", "token_url", "auth_url"])
def test_a_registration_with_an_unapproved_address_starts_nothing(school, elsewhere, client, which):
    platform = register(school.moodle, **{which: f"{elsewhere.url}/a"})
    request = School(school.moodle, platform).moodle.login_request("7")
    for route, values in (("login", request), ("launch", {"id_token": "a.b.c", "state": "a"})):
        assert f"may not call {elsewhere.url}" in from_another_site(client, address(route, platform), values).text
    assert (elsewhere.requests, LtiLaunch.objects.count()) == ([], 0)


def test_another_port_or_a_disguised_host_is_not_called(school, elsewhere):
    other = elsewhere.url.removeprefix("http://")
    for disguised in (elsewhere.url, f"{school.moodle.url}@{other}/", f"{school.moodle.url}\\@{other}/"):
        assert failure_of(disguised) == Failure.UNAPPROVED
    assert elsewhere.requests == school.moodle.requests == []


def test_no_redirect_is_followed(school, elsewhere, activity, client):
    school.moodle.replies[KEYS] = lambda request: (302, "", ("Location", elsewhere.url))
    assert "sent Envelope elsewhere" in school.launch(client, activity=activity).text
    assert elsewhere.requests == []


@pytest.mark.parametrize(
    "reply", [(200, "<p>"), (200, {"keys": 3}), (200, {"keys": [{"kid": "a" * 2**20}]}), (500, "")]
)
def test_a_key_set_that_is_junk_or_huge_refuses_the_launch(school, activity, client, reply):
    school.moodle.replies[KEYS] = lambda request: reply
    assert "could not get Moodle’s keys" in school.launch(client, activity=activity).text


def test_a_host_that_does_not_answer_is_given_up(school, monkeypatch):
    released = threading.Event()
    school.moodle.replies[KEYS] = lambda request: released.wait(30) and (200, [])
    monkeypatch.setattr(calls, "PATIENCE_SECONDS", 0.05)
    assert failure_of(school.moodle.url + KEYS) == Failure.UNREACHABLE
    released.set()
