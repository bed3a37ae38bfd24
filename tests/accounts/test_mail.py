"""Password resets through a real SMTP server."""

import re
import socket
from contextlib import ExitStack
from urllib.parse import quote

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.test import Client

from envelope.server.mail_settings import from_url
from tests.accounts.mail_server import PASSWORD, USER, mail_server, make_certificate
from tests.accounts.test_limits_on_routes import slow_request_elsewhere

pytestmark = pytest.mark.filterwarnings("ignore:Requiring AUTH while not requiring TLS", "ignore:Session.login_data")
ENCRYPTED = ["smtp+tls", "smtp+ssl"]


@pytest.fixture(scope="module")
def certificate(tmp_path_factory):
    return make_certificate(tmp_path_factory.mktemp("mail"))


@pytest.fixture
def send_through(settings):
    def configure(url):
        for name, value in (from_url(url) | {"SENDS_MAIL": True, "EMAIL_TIMEOUT": 120}).items():
            setattr(settings, name, value)

    return configure


@pytest.fixture
def connect(send_through, certificate, monkeypatch):
    """Starts a server and points the site at it."""
    monkeypatch.setenv("SSL_CERT_FILE", str(certificate))

    def start(scheme, password=PASSWORD, host="127.0.0.1", spoken=None):
        mailbox = servers.enter_context(mail_server(spoken or scheme, certificate))
        login = f"{quote(USER, safe='')}:{quote(password, safe='')}@" if scheme in ENCRYPTED else ""
        send_through(f"{scheme}://{login}{host}:{mailbox.port}")
        return mailbox

    with ExitStack() as servers:
        yield start


def ask_for_reset(email):
    return Client().post("/accounts/password/reset/", {"email": email}, follow=True)


def the_one_answer(owner):
    """What an address with an account and one without are both told."""
    answers = {
        (reply.status_code, tuple(reply.redirect_chain), tuple(reply.headers), re.sub(r"\w{64}", "", reply.text))
        for reply in map(ask_for_reset, (owner.email, "nobody@example.com"))
    }
    [(status, _redirects, _headers, text)] = answers
    return status, text


def assert_all_are_told_of_the_failure(owner, caplog, cause):
    status, text = the_one_answer(owner)
    assert (status, "The e-mail was not sent" in text) == (503, True)
    logged = [each.message for each in caplog.records if each.name == "envelope.accounts.mail"]
    assert [cause in message for message in logged] == [True, True]
    assert PASSWORD not in "".join(logged)


@pytest.mark.parametrize("scheme", ["smtp", *ENCRYPTED])
def test_a_password_is_reset(client, owner, connect, scheme):
    mailbox = connect(scheme)
    status, text = the_one_answer(owner)
    assert (status, "If an account has that address" in text) == (200, True)
    [mail] = mailbox
    assert mail["To"] == owner.email
    form_url = client.get(re.search(r"http://\S+", mail.get_content())[0]).url
    client.post(form_url, {"password1": "a new password", "password2": "a new password"})
    owner.refresh_from_db()
    assert owner.check_password("a new password")


def test_a_server_that_is_down_gives_every_address_one_answer(owner, send_through, caplog):
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        send_through(f"smtp://127.0.0.1:{not_listening.getsockname()[1]}")
        assert_all_are_told_of_the_failure(owner, caplog, "ConnectionRefusedError")


@pytest.mark.parametrize("scheme", ENCRYPTED)
def test_a_wrong_password_for_the_server_is_logged(owner, connect, caplog, scheme):
    assert connect(scheme, password="wrong") == []
    assert_all_are_told_of_the_failure(owner, caplog, "SMTPAuthenticationError")


@pytest.mark.parametrize("scheme", ENCRYPTED)
@pytest.mark.parametrize("fault", ["self-signed", "mismatch"])
def test_a_server_with_a_bad_certificate_gets_nothing(owner, connect, caplog, monkeypatch, scheme, fault):
    mailbox = connect(scheme, host="localhost" if fault == "mismatch" else "127.0.0.1")
    if fault == "self-signed":
        monkeypatch.delenv("SSL_CERT_FILE")
    assert_all_are_told_of_the_failure(owner, caplog, fault)
    assert mailbox == []


@pytest.mark.parametrize(("scheme", "cause"), [("smtp+tls", "STARTTLS"), ("smtp+ssl", "SSLError")])
def test_mail_never_falls_back_to_plain_text(owner, connect, caplog, scheme, cause):
    mailbox = connect(scheme, spoken="smtp")
    assert_all_are_told_of_the_failure(owner, caplog, cause)
    assert mailbox == []


def test_a_refused_message_is_logged_and_gives_no_account_away(owner, connect, caplog):
    connect("smtp").answer = "554 Not today"
    assert the_one_answer(owner)[0] == 200
    assert "Not today" in caplog.text


def test_waiting_for_the_server_takes_no_thread_from_typing(owner, connect, caplog, settings):
    connect("smtp")
    settings.SERVER_THREADS = 3
    with slow_request_elsewhere():
        assert_all_are_told_of_the_failure(owner, caplog, "NoThreadToSpareError")


@pytest.mark.parametrize(("scheme", "port"), [("smtp", 25), ("smtp+tls", 587), ("smtp+ssl", 465)])
def test_each_scheme_has_its_usual_port(scheme, port):
    assert from_url(f"{scheme}://mail.example.com")["EMAIL_PORT"] == port


@pytest.mark.parametrize(
    ("url", "message"),
    [
        ("smtps://me:secret@host", "must look like"),
        ("smtp+tls://me:secret/x@host", "Percent-encode"),
        ("smtp+tls://me:12#secret@host", "Percent-encode"),
        ("smtp+tls://me:secret@host:port", "must look like"),
        ("smtp+tls://me:secret@", "must look like"),
        ("smtp+tls://me@host", "both a user and a password"),
        ("smtp+tls://me:secret%C5%BE@host", "must be ASCII"),
    ],
)
def test_a_bad_address_is_refused_without_quoting_its_password(url, message):
    with pytest.raises(ImproperlyConfigured, match=message) as refusal:
        from_url(url)
    assert "secret" not in str(refusal.value)
