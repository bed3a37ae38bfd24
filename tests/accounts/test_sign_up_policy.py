import re
from unittest.mock import Mock

import pytest
from allauth.account.models import EmailAddress
from django.contrib.auth import get_user

from classroom.models import Course
from envelope.accounts.models import User

pytestmark = pytest.mark.django_db
PASSWORD = "a long password"


def sign_up(client, email):
    return client.post("/accounts/signup/", {"email": email, "password1": PASSWORD})


def sign_in(client, login):
    client.post("/accounts/login/", {"login": login, "password": PASSWORD})
    return get_user(client).is_authenticated


@pytest.fixture
def domain(settings):
    settings.SIGN_UP_DOMAINS = ["school.example"]


def test_closed_sign_up_makes_no_account(client, settings):
    settings.SIGN_UP = "closed"
    assert "Sign-up is closed" in sign_up(client, "new@example.com").text
    assert not User.objects.exists()


@pytest.mark.parametrize("address", ["/", "/projects/", "/accounts/", "/accounts/login/", "/classroom/"])
def test_closed_sign_up_has_no_links(client, settings, address):
    client.post("/projects/new/")
    assert "/accounts/signup/" in client.get(address).text
    settings.SIGN_UP = "closed"
    assert "/accounts/signup/" not in client.get(address, follow=True).text


def test_students_join_and_sign_in_under_every_restriction(client, settings, domain):
    settings.SIGN_UP, settings.SENDS_MAIL = "closed", True
    course = Course.objects.create(name="Physics")
    client.post(f"/j/{course.code}", {"name": "A Student", "username": "student", "password": PASSWORD})
    assert course.members.get().user.username == "student"
    client.logout()
    assert sign_in(client, "student")


@pytest.mark.parametrize("email", ["a@other.example", "a@myschool.example", "a@school.example.org"])
def test_another_domain_is_refused_at_sign_up_and_later(client, owner_client, domain, email):
    assert sign_up(client, email).context["form"].errors == {"email": ["Use an address that ends in @school.example."]}
    assert "Use an address" in owner_client.post("/accounts/email/", {"email": email, "action_add": ""}).text
    assert not EmailAddress.objects.filter(email=email).exists()


def test_without_mail_the_domain_is_taken_on_trust(client, domain):
    sign_up(client, "A@School.Example")
    assert get_user(client).email == "a@school.example"


def test_with_mail_the_address_is_proved_first_and_the_guests_work_follows(client, settings, mailoutbox):
    client.post("/projects/new/")
    settings.SIGN_UP_DOMAINS, settings.SENDS_MAIL = ["school.example"], True
    assert sign_up(client, "a@school.example").url == "/accounts/confirm-email/"
    assert not sign_in(client, "a@school.example")
    client.post(re.search(r"/accounts/confirm-email/\S+", mailoutbox[0].body)[0])
    assert sign_in(client, "a@school.example")
    assert get_user(client).projects.count() == 1


def test_an_older_account_outside_the_domain_resets_its_password(client, owner, settings, domain, mailoutbox):
    settings.SENDS_MAIL = True
    client.post("/accounts/password/reset/", {"email": owner.email})
    assert [mail.to for mail in mailoutbox] == [[owner.email]]


def test_a_failing_mail_server_is_named_at_sign_up(client, settings, domain, monkeypatch):
    settings.SENDS_MAIL = True
    monkeypatch.setattr("django.core.mail.EmailMessage.send", Mock(side_effect=TimeoutError))
    reply = sign_up(client, "a@school.example")
    assert (reply.status_code, "The mail server could not be reached" in reply.text) == (503, True)
    assert not get_user(client).is_authenticated
