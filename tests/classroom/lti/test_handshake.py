"""Which launches are believed, and what a refused one leaves alone."""

import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Barrier

import jwt
import pytest
from django.db import connection
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from classroom.lti import sending, verifying
from classroom.models import LtiHost, LtiIdentity, LtiLaunch
from tests.classroom.lti.moodle import CLAIM, INSTRUCTOR
from tests.classroom.lti.school import address, choose, from_another_site, path_of, register, signed_in_as


def test_a_replayed_launch_is_refused_in_any_browser(school, activity, client):
    form = school.begin(client, activity=activity)
    assert school.finish(client, form).status_code == 200
    for browser in (client, Client()):
        reply = school.finish(browser, form)
        assert (reply.status_code, "used already" in reply.text) == (400, True)


def test_a_used_token_does_not_pass_with_the_state_of_a_new_login(school, activity, client):
    first = school.begin(client, activity=activity)
    school.finish(client, first)
    thief = Client()
    reply = school.finish(thief, school.begin(thief, "8", activity=activity) | {"id_token": first["id_token"]})
    assert (reply.status_code, "used already" in reply.text) == (400, True)


def test_of_two_launches_at_once_with_one_nonce_only_one_passes(transactional_db, school, activity, monkeypatch):
    form, both_checked, verify = school.begin(Client(), activity=activity), Barrier(2), verifying.verify

    def verify_together(*arguments):
        verified = verify(*arguments)
        both_checked.wait(20)
        return verified

    def send(_number):
        try:
            return from_another_site(Client(), address("launch", school.platform), form).status_code
        finally:
            connection.close()

    monkeypatch.setattr(verifying, "verify", verify_together)
    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(send, range(2))) == [303, 400]


def test_a_faulty_launch_is_refused_with_its_cause_and_spoils_nothing(school, activity, client):
    form, now, moodle = school.begin(client, activity=activity), int(time.time()), school.moodle
    claims = jwt.decode(form["id_token"], options={"verify_signature": False})
    header = {"kid": moodle.registration.get_kid()}
    faulty = [
        (moodle.altered(form, iat=now - 900, exp=now - 600), "expired"),
        (moodle.altered(form, iat=now + 600, exp=now + 900), "clock"),
        (moodle.altered(form, without=["exp"]), "“exp”"),
        (moodle.altered(form, key="forger"), "signature"),
        (form | {"id_token": jwt.encode(claims, None, "none", header)}, "signature"),
        (
            form | {"id_token": jwt.encode(claims, "a shared secret of enough bytes for it", "HS256", header)},
            "signature",
        ),
        (form | {"id_token": "a.b.c"}, "signature"),
        (form | {"id_token": "a" * 100_000}, "signature"),
        (moodle.altered(form, aud="another-client"), "client ID"),
        (moodle.altered(form, aud=[moodle.client_id, "another"], azp="another"), "client ID"),
        (moodle.altered(form, aud=[moodle.client_id, "another"], without=["azp"]), "client ID"),
        (moodle.altered(form, iss=moodle.url[:-1]), "platform ID"),
        (moodle.altered(form, nonce="invented"), "used already"),
        (moodle.altered(form, without=["sub"]), "“sub”"),
        (moodle.altered(form, sub="a\0b"), "“sub”"),
        (moodle.altered(form, sub="7" * 256), "“sub”"),
        (moodle.altered(form, without=[CLAIM + "context"]), "“context”"),
        (moodle.altered(form, without=[CLAIM + "resource_link"]), "“resource_link”"),
        (moodle.altered(form, **{CLAIM + "version": "1.1"}), "“version”"),
        (moodle.altered(form, **{CLAIM + "message_type": "LtiSubmissionReviewRequest"}), "“message_type”"),
        (form | {"state": "not a state"}, "used already"),
        ({"state": form["state"], "error": "access_denied"}, "did not confirm"),
        ({"oauth_consumer_key": "old"}, "LTI 1.3"),
    ]
    for sent, cause in faulty:
        reply = school.finish(client, sent)
        assert (reply.status_code, cause in reply.text) == (400, True), cause
    assert school.finish(client, moodle.altered(form, iat=now + 30)).status_code == 200  # a clock a little ahead


def test_a_failed_launch_keeps_a_session_and_a_guests_work(school, activity, owner, owner_client):
    guest = Client()
    project = guest.post(reverse("projects:example"), follow=True)
    for browser in (guest, owner_client):
        reply = school.finish(browser, school.moodle.altered(school.begin(browser, activity=activity), key="forger"))
        assert (reply.status_code, dict(reply.cookies)) == (400, {})
    assert guest.get(path_of(project)).status_code == 200
    assert signed_in_as(owner_client) == owner.pk


def test_a_launch_works_only_in_the_browser_that_began_it(school, activity, owner_client):
    reply = school.finish(owner_client, school.begin(Client(), activity=activity))
    assert (reply.status_code, "another browser" in reply.text) == (404, True)
    assert choose(owner_client, reply, choice="tie", password="owner's password").status_code == 404
    assert not LtiIdentity.objects.exists()


def test_a_launch_ends_after_half_an_hour_and_is_cleared_away(school, activity, client):
    unanswered, door = school.begin(Client(), activity=activity), school.launch(client, activity=activity)
    LtiLaunch.objects.update(started_at=timezone.now() - timedelta(minutes=31))
    assert school.finish(Client(), unanswered).status_code == 400
    assert choose(client, door, choice="own").status_code == 404
    school.begin(client, activity=activity)
    sending.clear_old_launches()
    assert LtiLaunch.objects.count() == 1


def test_the_keys_are_fetched_once_and_again_when_the_platform_changes_them(school, activity, client):
    for key in ("moodle", "moodle", "forger"):
        school.moodle.use_key(key)
        assert school.launch(client, activity=activity).status_code == 200
    school.moodle.use_key("tool")  # an unknown one again, too soon
    assert school.launch(client, activity=activity).status_code == 400
    assert school.moodle.paths() == ["/mod/lti/certs.php"] * 2


def test_a_launch_is_good_only_for_the_registration_that_began_it(school, activity, client, stranger):
    twin = register(school.moodle, stranger)
    assert (
        from_another_site(client, address("launch", twin), school.begin(client, activity=activity)).status_code == 400
    )


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"iss": "https://moodle.example.org"}, "platform ID"),
        ({"client_id": "x"}, "client ID"),
    ],
)
def test_a_faulty_login_request_goes_no_further(school, client, change, cause):
    reply = from_another_site(client, address("login", school.platform), school.moodle.login_request("7") | change)
    assert (reply.status_code, cause in reply.text, LtiLaunch.objects.count()) == (400, True, 0)


def test_withdrawing_an_approval_stops_launches_even_with_known_keys(school, activity, client):
    school.launch(client, activity=activity)
    form = school.begin(client, activity=activity)
    LtiHost.objects.all().delete()
    assert "administrator approves" in school.finish(client, form).text


@pytest.mark.parametrize("headers", [{"Sec-Fetch-Dest": "iframe"}, {}])
def test_a_frame_is_offered_a_window_and_only_the_platform_may_frame_it(school, client, headers):
    reply = client.post(
        address("login", school.platform), school.moodle.login_request("7", role=INSTRUCTOR), headers=headers
    )
    assert "Open in a new window" in reply.text
    assert f"frame-ancestors {school.moodle.url}" in reply["Content-Security-Policy"].split("; ")
    assert "default-src 'self'" in reply["Content-Security-Policy"].split("; ")
    assert ("X-Frame-Options" in reply, dict(reply.cookies), LtiLaunch.objects.count()) == (False, {}, 0)


def test_the_pages_that_sign_in_refuse_frames(school, activity, client):
    door = school.launch(client, activity=activity)
    assert (door["X-Frame-Options"], "frame-ancestors 'none'" in door["Content-Security-Policy"]) == ("DENY", True)


def test_the_key_set_is_public_and_holds_nothing_private(school, client):
    [key] = client.get(address("keys", school.platform)).json()["keys"]
    assert set(key) == {"kty", "n", "e", "kid", "alg", "use"}


@pytest.mark.slow("process")
def test_the_web_process_starts_without_the_libraries(tmp_path, monkeypatch):
    monkeypatch.setenv("ENVELOPE_DATA_DIR", str(tmp_path))
    start = "import sys, envelope.wsgi, django.urls; django.urls.reverse('healthz')"
    code = f"{start}; print(*{{'jwt', 'jwcrypto', 'pylti1p3', 'urllib3'}} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "\n"
