import pytest
from django.core.management import CommandError, call_command

from envelope.accounts.models import User
from tests.installed.test_command import run


@pytest.mark.parametrize("login", ["owner", "Owner@Example.com"])
def test_a_password_is_set_by_username_or_address(owner, monkeypatch, login):
    monkeypatch.setattr("getpass.getpass", lambda prompt: "a new password")
    call_command("changepassword", login)
    owner.refresh_from_db()
    assert owner.check_password("a new password")


@pytest.mark.parametrize(("login", "message"), [("nobody", "No account has"), ("owner@example.com", "Several.*twin")])
def test_an_unknown_or_ambiguous_login_is_refused(owner, login, message):
    User.objects.create_user("twin", former_email=owner.email)
    with pytest.raises(CommandError, match=message):
        call_command("changepassword", login)


def test_an_administrator_is_created(db):
    call_command("createsuperuser", username="boss", email="boss@example.com", interactive=False)
    assert User.objects.get().is_superuser


@pytest.mark.parametrize("command", [["createsuperuser"], ["changepassword", "boss"]])
@pytest.mark.slow("process")
def test_before_the_first_start_they_say_what_to_do(tmp_path, command):
    result = run(tmp_path, *command)
    assert result.returncode == 1
    assert result.stderr.startswith(f"CommandError: The database {tmp_path}/data/envelope.sqlite3 is empty")
