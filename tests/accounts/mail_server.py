"""An SMTP server on loopback that takes mail only after signing in, or without it where it is unencrypted."""

import asyncio
import ssl
import subprocess
import threading
from contextlib import contextmanager
from email import message_from_bytes, policy

from aiosmtpd.smtp import SMTP, AuthResult

USER, PASSWORD = "envelope@example.com", "p@ss/w:rd#+ 1"


def make_certificate(folder):
    """The path of a file with a self-signed certificate for 127.0.0.1, and its key."""
    request = "openssl req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -subj /CN=test -days 2"
    options = ["-addext", "subjectAltName=IP:127.0.0.1", "-keyout", "-", "-out", "-"]
    path = folder / "certificate.pem"
    path.write_bytes(subprocess.run([*request.split(), *options], capture_output=True, check=True).stdout)
    return path


class Mailbox(list):
    port = 0
    answer = "250 OK"

    async def handle_DATA(self, server, session, envelope):  # noqa: N802
        self.append(message_from_bytes(envelope.content, policy=policy.default))
        return self.answer


def _check_password(server, session, envelope, mechanism, given):
    return AuthResult(success=given == (USER.encode(), PASSWORD.encode()), handled=False)


@contextmanager
def mail_server(scheme, certificate):
    """aiosmtpd's own controller cannot listen on port 0, and a port chosen beforehand may be taken meanwhile."""
    tls = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    tls.load_cert_chain(certificate)
    sign_in = {"authenticator": _check_password, "auth_required": True}
    options = {
        "smtp": {},
        "smtp+tls": sign_in | {"tls_context": tls, "require_starttls": True},
        "smtp+ssl": sign_in | {"auth_require_tls": False},  # aiosmtpd knows only of STARTTLS
    }[scheme]
    loop, mailbox = asyncio.new_event_loop(), Mailbox()
    listening = loop.create_server(
        lambda: SMTP(mailbox, hostname="localhost", loop=loop, **options),
        "127.0.0.1",
        0,
        ssl=tls if scheme == "smtp+ssl" else None,
    )
    thread = threading.Thread(target=loop.run_forever, daemon=True)
    thread.start()
    server = asyncio.run_coroutine_threadsafe(listening, loop).result()
    mailbox.port = server.sockets[0].getsockname()[1]
    try:
        yield mailbox
    finally:
        asyncio.run_coroutine_threadsafe(_shut_down(server), loop).result()
        loop.call_soon_threadsafe(loop.stop)
        thread.join()
        loop.close()


async def _shut_down(server):
    server.close()
    sessions = asyncio.all_tasks() - {asyncio.current_task()}
    for session in sessions:
        session.cancel()
    await asyncio.gather(*sessions, return_exceptions=True)
