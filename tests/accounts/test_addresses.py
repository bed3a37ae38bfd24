"""One account for each e-mail address."""

import re
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Barrier

import pytest
from allauth.account.models import EmailAddress
from django.contrib.auth.hashers import make_password
from django.core.management import CommandError, call_command
from django.db import IntegrityError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.test import Client
from django.utils import timezone

from envelope.accounts import forms
from envelope.accounts.models import User
from envelope.server.backup import schema
from tests.conftest import signed_in

TAKEN = "Another account already has this e-mail address."
BEFORE = ("accounts", "0005_user_is_student")


def add(client, address):
    return client.post("/accounts/email/", {"email": address, "action_add": ""}, follow=True)


def sign_up(client, address):
    return client.post("/accounts/signup/", {"email": address, "password1": "a long password"}, follow=True)


def sign_in(login, password):
    """The page that follows, and who is signed in."""
    client = Client()
    page = client.post("/accounts/login/", {"login": login, "password": password}, follow=True)
    user = User.objects.filter(pk=client.session.get("_auth_user_id")).first()
    return page.text, user and user.username


@pytest.mark.slow("migration")
def test_the_database_refuses_a_second_account_whatever_the_case(owner, stranger):
    with pytest.raises(IntegrityError), transaction.atomic():
        User.objects.filter(pk=stranger.pk).update(email="OWNER@example.com")
    owner.emailaddress_set.create(email="office@example.com")
    with pytest.raises(IntegrityError), transaction.atomic():
        stranger.emailaddress_set.create(email="Office@example.com")
    assert User.objects.create_user("student").email == User.objects.create_user("classmate").email == ""


@pytest.mark.parametrize("address", ["Owner@example.com", "OFFICE@example.com"])
def test_no_form_and_no_command_gives_away_an_accounts_address(owner, stranger, stranger_client, admin_client, address):
    owner.emailaddress_set.create(email="office@example.com")
    new_user = {"username": "new", "email": address, "password1": "a long password", "password2": "a long password"}
    assert TAKEN in add(stranger_client, address).text
    assert "already registered" in sign_up(Client(), address).text
    assert TAKEN in admin_client.post("/admin/accounts/user/add/", new_user).text
    assert TAKEN in admin_client.post(f"/admin/accounts/user/{stranger.pk}/change/", new_user).text
    assert TAKEN in admin_client.post("/admin/account/emailaddress/add/", {"user": stranger.pk, "email": address}).text
    with pytest.raises(CommandError, match="already has that e-mail"):
        call_command("createsuperuser", username="boss", email=address, interactive=False)
    assert User.objects.count() == 3


def test_an_address_is_changed_and_a_site_without_mail_promises_none(owner, owner_client):
    page = add(owner_client, "new@example.com").text
    assert "This site sends no e-mail" in page
    assert "sent" not in page
    assert "action_send" not in page
    owner_client.post("/accounts/email/", {"email": "new@example.com", "action_primary": ""})
    owner_client.post("/accounts/email/", {"email": "owner@example.com", "action_remove": ""})
    assert sign_in("new@example.com", "owner's password")[1] == "owner"
    assert sign_in("owner@example.com", "owner's password")[1] is None


@pytest.fixture
def race(transactional_db, monkeypatch):
    """Runs two requests, which both pass their form's checks before either saves."""
    checked, waited = Barrier(2, timeout=20), []

    def after_checking(form):
        if len(waited) < 2:
            waited.append(form)
            checked.wait()

    for form in (forms.SignUpForm, forms.FurtherAddressForm):
        monkeypatch.setattr(form, "_post_clean", after_checking)

    def run(request):
        try:
            return request()
        finally:
            connection.close()

    def both(*requests):
        with ThreadPoolExecutor(2) as pool:
            return list(pool.map(run, requests))

    return both


@pytest.mark.parametrize("ways", [(sign_up, sign_up), (sign_up, add), (add, add)], ids=["sign-ups", "mixed", "changes"])
def test_a_race_for_an_address_ends_in_a_form_error(race, owner, stranger, ways):
    first, second = (
        signed_in(user) if way is add else Client() for way, user in zip(ways, (owner, stranger), strict=True)
    )
    pages = race(lambda: ways[0](first, "new@example.com"), lambda: ways[1](second, "New@example.com"))
    assert [page.status_code for page in pages] == [200, 200]
    assert sum(TAKEN in page.text or "already registered" in page.text for page in pages) == 1
    holder = EmailAddress.objects.get(email="new@example.com").user
    assert set(User.objects.all()) == {owner, stranger, holder}


def test_two_addresses_that_suggest_one_username_both_get_an_account(race):
    race(lambda: sign_up(Client(), "eva@example.com"), lambda: sign_up(Client(), "eva@example.org"))
    assert sorted(User.objects.values_list("email", flat=True)) == ["eva@example.com", "eva@example.org"]


@pytest.fixture(params=["migrated", "restored"])
def _twins(request, transactional_db, tmp_path, settings):
    settings.DATA_DIR = tmp_path
    executor = MigrationExecutor(connection)
    executor.migrate([BEFORE])
    old = schema.stored_models()
    now = timezone.now()

    def account(username, email, password, days_ago, *further, verified=False):
        seen = now - timedelta(days=days_ago)
        user = old["accounts.user"].objects.create(
            username=username, email=email, password=make_password(password), last_login=seen
        )
        old["projects.project"].objects.create(owner=user, name=username)
        old["account.emailaddress"].objects.create(user=user, email=email, primary=True, verified=verified)
        for each in further:
            old["account.emailaddress"].objects.create(user=user, email=each)

    account("eva", "eva@example.com", "the same", 9)  # a double click
    account("eva7", "eva@example.com", "the same", 1)
    account("jan", "jan@example.com", "jan's", 9, verified=True)
    account("jan2", "JAN@example.com", "the other jan's", 1)
    account("petr", "jan@example.com", "petr's", 0, "petr@example.com")
    account("ota", "ota@example.com", "ota's", 0, "eva@example.com")
    try:
        if request.param == "restored":
            call_command("backup", str(tmp_path / "old"))
            call_command("restore", str(tmp_path / "old"), replace=True)
    finally:
        call_command("migrate", verbosity=0)


@pytest.mark.usefixtures("_twins")
@pytest.mark.slow("migration")
def test_accounts_that_shared_an_address_are_all_kept_with_a_way_in(settings, mailoutbox):
    main = {"eva": "", "eva7": "eva", "jan": "jan", "jan2": "", "petr": "petr", "ota": "ota"}
    assert {user.username: user.email.removesuffix("@example.com") for user in User.objects.all()} == main
    assert all(user.projects.get().name == user.username for user in User.objects.all())

    page, signed_in_as = sign_in("eva@example.com", "the same")
    assert signed_in_as == "eva7"
    assert "sign in with the username eva." in page
    assert sign_in("eva", "the same")[1] == "eva"
    assert sign_in("jan@example.com", "jan's")[1] == "jan"
    assert sign_in("Jan@example.com", "the other jan's")[1] == "jan2"
    assert sign_in("jan@example.com", "a guess")[1] is None
    assert sign_in("petr@example.com", "petr's")[1] == "petr"

    settings.SENDS_MAIL = True
    Client().post("/accounts/password/reset/", {"email": "eva@example.com"})
    assert [mail.to for mail in mailoutbox] == [["eva@example.com"]] * 2
    client = Client()
    form = client.get(re.search(r"/accounts/password/reset/key/\S+", mailoutbox[1].body)[0]).url
    client.post(form, {"password1": "a new password", "password2": "a new password"})
    assert sign_in("eva@example.com", "a new password")[1] == "eva"


def test_losing_an_address_does_not_spare_an_account_from_proving_one(db, settings):
    settings.SIGN_UP_DOMAINS, settings.SENDS_MAIL = ["example.com"], True
    User.objects.create_user("twin", password="a password", former_email="eva@example.com")
    page, signed_in_as = sign_in("twin", "a password")
    assert signed_in_as is None
    assert "This account needs an address" in page
