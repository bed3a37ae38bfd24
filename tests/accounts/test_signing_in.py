import re

import pytest
from django.contrib.auth import get_user
from django.urls import reverse

from envelope.accounts.identity import GUEST_SESSION_KEY
from envelope.accounts.models import User
from envelope.accounts.signals import guest_adopted

pytestmark = pytest.mark.django_db
PASSWORD = "owner's password"


def sign_up(client, email="new@example.com", **fields):
    return client.post(reverse("account_signup"), {"email": email, "password1": PASSWORD, **fields})


def sign_in(client, login="owner", password=PASSWORD):
    return client.post(reverse("account_login"), {"login": login, "password": password})


@pytest.fixture
def guest(client):
    guest = User.objects.create_user("guest-1", is_guest=True)
    session = client.session
    session[GUEST_SESSION_KEY] = guest.username
    session.save()
    return guest


@pytest.fixture
def adoptions():
    seen = []

    def note(guest, user, **kwargs):
        seen.append((User.objects.get(pk=guest.pk).username, user.email))

    guest_adopted.connect(note)
    yield seen
    guest_adopted.disconnect(note)


def test_signing_up_signs_in_at_once_and_sends_no_mail(client, mailoutbox):
    assert sign_up(client, "New@Example.com", display_name="Ateliér Žula").status_code == 302
    user = get_user(client)
    assert (user.email, str(user), user.is_guest) == ("new@example.com", "Ateliér Žula", False)
    assert mailoutbox == []


@pytest.mark.parametrize(
    ("fields", "faulty"),
    [({"email": "OWNER@example.com"}, "email"), ({"email": "owner"}, "email"), ({"password1": "short"}, "password1")],
)
def test_a_bad_sign_up_names_its_field_and_keeps_the_guest(client, owner, guest, fields, faulty):
    assert list(sign_up(client, **fields).context["form"].errors) == [faulty]
    assert set(User.objects.all()) == {owner, guest}


@pytest.mark.parametrize("login", ["owner", "Owner", "owner@example.com", " Owner@Example.com "])
def test_signing_in_by_username_or_address(client, owner, login):
    sign_in(client, login)
    assert get_user(client) == owner
    assert client.session.get_expiry_age() > 300 * 24 * 3600


@pytest.mark.parametrize(("email", "login"), [("", "admin"), ("Admin@example.com", "admin@example.com")])
def test_an_account_made_on_the_command_line_signs_in(client, email, login):
    admin = User.objects.create_superuser("admin", email, PASSWORD)
    sign_in(client, login)
    assert get_user(client) == admin


@pytest.mark.parametrize(("enter", "email"), [(sign_up, "new@example.com"), (sign_in, "owner@example.com")])
def test_a_guest_is_adopted_and_then_deleted(client, owner, guest, adoptions, enter, email):
    enter(client)
    assert adoptions == [("guest-1", email)]
    assert not User.objects.filter(is_guest=True).exists()
    assert GUEST_SESSION_KEY not in client.session


def test_a_wrong_password_adopts_nothing(client, owner, guest, adoptions):
    sign_in(client, password="wrong")
    assert adoptions == []
    assert client.session[GUEST_SESSION_KEY] == guest.username


def test_a_failed_adoption_loses_nothing(client, owner, guest):
    def fail_halfway(guest, **kwargs):
        User.objects.filter(pk=guest.pk).update(display_name="moved")
        raise RuntimeError

    guest_adopted.connect(fail_halfway)
    try:
        with pytest.raises(RuntimeError):
            sign_in(client)
    finally:
        guest_adopted.disconnect(fail_halfway)
    assert User.objects.get(pk=guest.pk).display_name == ""


def test_a_class_behind_one_address_signs_up_together(client):
    for seat in range(60):
        client.cookies.clear()
        assert sign_up(client, f"student{seat}@example.com").status_code == 302
    assert User.objects.count() == 60


def test_guessing_locks_that_account_but_not_its_neighbours(client, owner, stranger):
    for port in range(8000, 8010):
        client.defaults["HTTP_HOST"] = f"localhost:{port}"
        sign_in(client, password="wrong")
    assert "Too many failed login attempts" in sign_in(client).text
    sign_in(client, "stranger", "stranger's password")
    assert get_user(client) == stranger


def test_past_the_limit_the_page_says_to_wait(client, settings):
    settings.ACCOUNT_RATE_LIMITS = {"signup": "1/h/ip"}
    sign_up(client, "not an address")
    refusal = sign_up(client)
    assert refusal.status_code == 429
    assert "Wait a few minutes" in refusal.text


def test_without_mail_no_reset_link_is_promised(client, owner, mailoutbox):
    assert "Ask its administrator" in client.post(reverse("account_reset_password"), {"email": owner.email}).text
    assert mailoutbox == []


def test_with_mail_the_link_sets_a_new_password(client, owner, mailoutbox, settings):
    settings.SENDS_MAIL = True
    client.post(reverse("account_reset_password"), {"email": owner.email})
    form_url = client.get(re.search(r"http://\S+", mailoutbox[0].body)[0]).url
    client.post(form_url, {"password1": "a new password", "password2": "a new password"})
    sign_in(client, password="a new password")
    assert get_user(client) == owner
