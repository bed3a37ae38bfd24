"""What counts as a repeat, and what does not. tests/site/test_repeats.py tries every route."""

import re
from concurrent.futures import ThreadPoolExecutor
from copy import deepcopy
from datetime import timedelta
from threading import Event

import pytest
from cryptography.fernet import InvalidToken
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import OperationalError, connection
from django.db.models import F
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from classroom.models import Course, Member
from envelope.accounts.models import User
from envelope.jobs.sweeping import housekeeping
from envelope.repeats import guard, receipts
from envelope.repeats.models import Receipt
from envelope.repeats.receipts import unseal
from materials.models import Upload
from projects import store
from projects.models import Project
from tests.editing import edit, stored, wall

pytestmark = pytest.mark.django_db


def browser(user=None, cookies=None):
    client = Client(enforce_csrf_checks=True, raise_request_exception=False)
    client.cookies = deepcopy(cookies) if cookies else client.cookies
    if user:
        client.force_login(user)
    return client


def shown_form(client, **values):
    page = client.get("/accounts/login/", follow=True).text
    return {"csrfmiddlewaretoken": re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', page)[1], **values}


def create(client, form):
    return client.post(reverse("projects:create"), form)


def let_pass(**time):
    Receipt.objects.update(expires_at=F("expires_at") - timedelta(**time))


def test_a_first_visitor_whose_browser_drops_the_first_reply_is_one_guest():
    first = browser()
    form = shown_form(first)
    second = browser(cookies=first.cookies)
    create(first, form)
    assert second.get(create(second, form).url).status_code == 200
    assert (User.objects.count(), Project.objects.count()) == (1, 1)


@pytest.mark.parametrize("takes_first_reply", [False, True])
def test_a_guest_who_signs_up_twice_has_one_account_with_their_work(takes_first_reply):
    first = browser()
    work = create(first, shown_form(first)).url
    form = shown_form(first, email="eva@example.com", password1="a long password")
    second = first if takes_first_reply else browser(cookies=first.cookies)
    first.post("/accounts/signup/", form)
    page = second.post("/accounts/signup/", form, follow=True)
    assert page.text.count("Signed in as eva@example.com") == 1
    assert [user.email for user in User.objects.all()] == ["eva@example.com"]
    assert second.get(work).status_code == 200


def test_a_form_that_is_shown_again_or_changed_or_sent_much_later_is_meant(owner):
    client = browser(owner)
    create(client, form := shown_form(client))
    create(client, form)
    assert Project.objects.count() == 1
    let_pass(seconds=61)
    create(client, form)
    create(client, form | {"shown_again": "1"})
    create(client, shown_form(client))
    assert Project.objects.count() == 4


def test_a_step_that_was_taken_back_can_be_taken_again(owner):
    client, project = browser(owner), stored(owner, wall()).project
    form = shown_form(client)
    for route in ("delete", "restore", "delete"):
        client.post(reverse(f"projects:{route}", args=[project.pk]), form)
    assert Project.objects.get().deleted_at


def test_files_of_one_name_are_told_apart_by_their_content(owner):
    client = browser(owner)
    form = shown_form(client)

    def upload(conductivity):
        file = SimpleUploadedFile("a.csv", f"Name;λ\nGranite;{conductivity}\n".encode())
        return client.post(reverse("materials:import"), form | {"file": file}).url

    assert upload(3) == upload(3) != upload(2)
    assert bytes(Upload.objects.latest("expires_at").content).endswith(b"Granite;2\n")


@pytest.mark.parametrize("in_header", [True, False])
def test_a_script_that_has_read_the_reply_may_ask_again_with_its_one_token(owner, in_header):
    client = browser(owner)
    shown_form(client)
    token, unaware = client.cookies["csrftoken"].value, browser(cookies=client.cookies)
    sent = {"headers": {"X-CSRFToken": token}} if in_header else {"data": {"csrfmiddlewaretoken": token}}
    first, repeat, meant = (each.post(reverse("projects:create"), **sent).url for each in (client, unaware, client))
    assert first == repeat != meant
    assert Project.objects.count() == 2


def test_nobody_gets_the_reply_to_another_visitor(owner, stranger):
    client = browser()
    form = shown_form(client, login="owner", password="owner's password")
    before = deepcopy(client.cookies)
    client.post("/accounts/login/", form)

    other_browser = browser()
    shown_form(other_browser)
    assert other_browser.post("/accounts/login/", form).status_code == 403
    assert "sessionid" not in browser(cookies=before).post("/accounts/login/", form | {"password": "a guess"}).cookies

    form = shown_form(client)
    same_computer = browser(cookies=client.cookies)
    del same_computer.cookies["sessionid"]
    same_computer.force_login(stranger)
    assert create(client, form).url != create(same_computer, form).url


def test_a_receipt_gives_away_nothing_and_is_cleared_away(owner, stranger):
    course = Course.objects.create(name="Physics")
    course.members.create(user=owner, role=Member.Role.TEACHER)
    student = course.members.create(user=stranger, role=Member.Role.STUDENT, name="Eva")
    client = browser()
    client.post("/accounts/login/", shown_form(client, login="owner", password="owner's password"))
    page = client.post(reverse("classroom:reset_access", args=[course.pk, student.pk]), shown_form(client))
    link = re.search(r'value="http://testserver/[^"]*/([\w-]{16,})/"', page.text)[1]

    rows = list(Receipt.objects.all())
    stored_text = " ".join(f"{row.key} {row.page} {bytes(row.reply)}" for row in rows)
    assert len(rows) == 3  # signing in has one for the cookies before it and one for those after
    assert not any(secret in stored_text for secret in ("password", client.cookies["sessionid"].value, link))
    for row in rows:
        for known in (row.key, row.page):
            with pytest.raises(InvalidToken):
                unseal(bytes(row.reply), bytes.fromhex(known))
    let_pass(minutes=2)
    housekeeping.send(sender=None)
    assert not Receipt.objects.exists()


def test_a_request_that_failed_is_tried_again(owner, monkeypatch):
    def fail(*arguments, **options):
        raise OperationalError

    client = browser(owner)
    form = shown_form(client)
    with monkeypatch.context() as patch:
        patch.setattr(store, "create_project", fail)
        assert create(client, form).status_code == 503
    assert create(client, form).status_code == 302
    assert Project.objects.count() == 1


def test_work_that_is_done_is_answered_even_if_its_receipt_cannot_be_kept(owner, monkeypatch):
    def fail(*arguments):
        raise OperationalError

    client = browser(owner)
    form = shown_form(client)
    monkeypatch.setattr(receipts, "keep", fail)
    monkeypatch.setattr(guard, "SHORT_WAIT_SECONDS", 0)
    monkeypatch.setattr(guard, "LONG_WAIT_SECONDS", 0)
    assert create(client, form).status_code == 302

    repeat = create(client, form)
    assert (repeat.status_code, repeat["Retry-After"]) == (503, "5")
    assert "This is still being done" in repeat.text
    assert Project.objects.count() == 1
    let_pass(minutes=2)  # as after a process was killed
    assert create(client, form).status_code == 302


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("first_fails", [False, True])
def test_a_repeat_waits_for_a_slow_first_request(owner, monkeypatch, first_fails):
    started, waiting, create_project = Event(), Event(), store.create_project

    def slowly(*arguments):
        if not started.is_set():
            started.set()
            assert waiting.wait(20)
            if first_fails:
                raise OperationalError
        return create_project(*arguments)

    def send():
        try:
            return create(browser(cookies=client.cookies), form)
        finally:
            connection.close()

    client = browser(owner)
    form = shown_form(client)
    monkeypatch.setattr(store, "create_project", slowly)
    monkeypatch.setattr(receipts, "sleep", lambda seconds: waiting.set())
    with ThreadPoolExecutor(2) as pool:
        first = pool.submit(send)
        assert started.wait(20)
        second = pool.submit(send)
    assert (first.result().status_code, second.result().status_code) == (503 if first_fails else 302, 302)
    assert str(Project.objects.get().pk) in second.result().url


def test_a_live_edit_costs_no_query_for_the_guard(owner):
    client, part = browser(owner), stored(owner, wall())
    token = shown_form(client)
    with CaptureQueriesContext(connection) as queries:
        assert edit(client, part, {"name": "North"}, extra=token).status_code == 200
    assert not [query for query in queries if "repeats_" in query["sql"]]
