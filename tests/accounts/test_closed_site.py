"""Journeys on a closed site. tests/site/test_access.py walks its whole URL table."""

import json
from base64 import b64encode

import pytest
from django.test import Client
from django.urls import reverse

from classroom.models import Course
from envelope.accounts.models import User
from projects.models import Project
from tests.classroom.design.tasks import hand_in, publish, reached
from tests.editing import edit
from tests.reports.samples import HOUSE

pytestmark = pytest.mark.django_db
PASSWORD = "owner's password"
CZECH = {"Accept-Language": "cs"}


@pytest.fixture
def closed(settings):
    settings.SIGN_UP = "closed"


@pytest.mark.parametrize(
    ("setting", "value", "english", "czech"),
    [
        ("SIGN_UP", "closed", "an account from its administrator", "účtem od jeho správce"),
        ("SIGN_UP_DOMAINS", ["firm.example"], "ends in @firm.example", "končí na @firm.example"),
    ],
)
def test_the_home_page_and_the_refusals_say_who_may_enter(client, settings, setting, value, english, czech):
    assert "No account is needed" in client.get("/").text
    setattr(settings, setting, value)
    for headers, words in (({}, english), (CZECH, czech)):
        home, sign_in = (client.get(address, headers=headers, follow=True) for address in ("/", "/materials/"))
        refusal = client.post("/projects/new/", headers=headers)
        assert [words in page.text for page in (home, sign_in, refusal)] == [True] * 3
        assert ("/accounts/signup/" in home.text) == (setting == "SIGN_UP_DOMAINS")
        assert refusal.status_code == 403
    assert not any(words in client.get("/").text for words in ("No account is needed", "/projects/new/"))
    assert not User.objects.exists()


def test_a_member_is_not_told_to_sign_in(owner_client, closed):
    home = owner_client.get("/").text
    assert ("/projects/new/" in home, "for its members" in home) == (True, False)


@pytest.mark.parametrize(("site", "offered"), [("testserver", True), ("elsewhere.example", False)])
def test_signing_in_leads_back_to_the_page_of_the_refused_button(client, closed, site, offered):
    refusal = client.post("/s/token/copy/", headers={"Referer": f"http://{site}/s/token/"})
    assert ("/accounts/login/?next=/s/token/" in refusal.text) == offered


@pytest.mark.parametrize("headers", [{"HX-Request": "true"}, {"Sec-Fetch-Mode": "cors"}])
def test_a_script_gets_a_refusal_and_not_the_sign_in_page(client, closed, headers):
    assert client.get("/materials/", headers=headers).status_code == 403


def test_an_earlier_guest_cannot_go_on_but_loses_nothing(client, owner, settings):
    editor = client.post("/projects/new/").url
    settings.SIGN_UP = "closed"
    assert client.get(editor).url == f"/accounts/login/?next={editor}"
    assert client.get("/accounts/data.zip").status_code == 200
    client.post("/accounts/login/", {"login": "owner", "password": PASSWORD})
    assert client.get(editor).status_code == 200


def test_a_practice_link_lets_a_guest_design_and_nothing_more(client, closed):
    assignment = publish(Course.objects.create(name="Physics"))
    assignment.practice_token = "open"
    assignment.save()
    part = reached(client.post("/p/open/", follow=True))
    assert edit(client, part, {"layers.eps.thickness_mm": "200"}).status_code == 200
    assert "Your design has been handed in" in hand_in(client, part).text
    assert client.post(reverse("projects:undo", args=[part.project_id])).status_code == 200
    for route in ("confined_picker", "history"):
        assert client.get(reverse(f"projects:{route}", args=[part.project_id])).status_code == 200
    assert client.post("/projects/new/").status_code == 403
    assert Project.objects.get() == part.project


@pytest.mark.parametrize("slash", ["", "/"])
def test_a_code_gives_a_login_that_works_but_starts_no_course(client, settings, closed, slash):
    code = Course.objects.create(name="Physics").code
    client.post(f"/j/{code}{slash}", {"name": "A Student", "username": "student", "password": PASSWORD})
    assert client.post("/projects/new/", follow=True).status_code == 200
    for route in ("new_course", "sample_course"):
        assert "You cannot start a course" in client.post(reverse(f"classroom:{route}")).text
    assert Course.objects.count() == 1
    settings.SIGN_UP = "open"
    client.post(reverse("classroom:new_course"))
    assert Course.objects.count() == 2


def test_an_administrator_makes_an_account_in_one_step(admin_client, closed):
    account = {"username": "new", "email": "New@firm.example", "password1": PASSWORD, "password2": PASSWORD}
    admin_client.post(reverse("admin:accounts_user_add"), account)
    client = Client()
    client.post("/accounts/login/", {"login": "new@firm.example", "password": PASSWORD})
    assert client.post("/projects/new/", follow=True).status_code == 200


def assess(login):
    headers = {"Authorization": f"Basic {b64encode(login).decode()}"} if login else {}
    return Client().post("/api/v1/assess", json.dumps(HOUSE), content_type="application/json", headers=headers)


@pytest.mark.parametrize("login", [b"", b"owner:wrong", b"owner", b":", b"\xff:x", b"a\0b:x", b"owner:\0"])
def test_the_api_asks_for_an_account(owner, closed, login):
    refusal = assess(login)
    assert (refusal.status_code, refusal["WWW-Authenticate"].split()[0]) == (401, "Basic")
    assert "Basic authentication" in refusal.json()["errors"][0]["message"]


def test_the_api_serves_those_who_could_sign_in(owner, settings):
    settings.SIGN_UP_DOMAINS = ["example.com"]
    by_name, by_address = (f"{login}:{PASSWORD}".encode() for login in (owner.username, owner.email))
    assert [assess(login).status_code for login in (by_name, by_address)] == [200, 200]
    settings.SENDS_MAIL = True
    assert assess(by_name).status_code == 401
    owner.emailaddress_set.create(email=owner.email, verified=True)
    assert assess(by_name).status_code == 200
    User.objects.update(is_active=False)
    assert assess(by_name).status_code == 401


def test_the_api_gives_no_more_guesses_than_signing_in(owner, closed):
    for _ in range(10):
        assess(b"owner:wrong")
    assert "Too many failed" in assess(f"owner:{PASSWORD}".encode()).json()["errors"][0]["message"]
