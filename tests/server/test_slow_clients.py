"""A real `envelope serve` on loopback, with one web process, and clients that stall, drip, overfill or hang up."""

import json
import os
import socket
import sqlite3
import subprocess
import sys
import time
from contextlib import ExitStack, suppress
from http.client import HTTPResponse

import psutil
import pytest

from benchmarks.server import Server, free_port, wait_until
from benchmarks.typist import Typist
from benchmarks.visitor import Visitor, walls

pytestmark = pytest.mark.slow("process")

MEGABYTE = 1024**2
SIGN_IN, OPEN, ASSESS = "/accounts/login/", "/projects/open/", "/api/v1/assess"
STALL_SECONDS = 2
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux drops a connection that is not read")


@pytest.fixture(scope="module")
def site():
    """So patient that no client of a test is dropped."""
    with Server("--no-worker", environment={"ENVELOPE_WORKERS": "1", "ENVELOPE_STALL_SECONDS": "600"}) as server:
        yield server


@pytest.fixture(scope="module")
def strict_site(site):
    """Impatient, and set up as behind a proxy."""
    environment = {"ENVELOPE_WORKERS": "1", "ENVELOPE_STALL_SECONDS": str(STALL_SECONDS), "ENVELOPE_HTTPS": "1"}
    with Server("--no-worker", environment=environment | {"ENVELOPE_DATA_DIR": str(site.folder)}) as server:
        yield server


@pytest.fixture
def connect():
    with ExitStack() as stack:

        def opened(server, sent=b""):
            client = stack.enter_context(socket.socket())
            client.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 16 * 1024)
            client.settimeout(60)
            client.connect(("127.0.0.1", port_of(server)))
            client.sendall(sent)
            return client

        yield opened


def port_of(server):
    return int(server.url.rpartition(":")[2])


def head(path, *headers, method="POST"):
    lines = [f"{method} {path} HTTP/1.1", "Host: 127.0.0.1", "X-Forwarded-Proto: https", *headers, "", ""]
    return "\r\n".join(lines).encode()


def posted(path, body, *headers):
    return head(path, f"Content-Length: {len(body)}", *headers) + body


def chunk(data):
    return b"%x\r\n%s\r\n" % (len(data), data)


def reply_to(client):
    response = HTTPResponse(client)
    response.begin()
    return response.status, response.read()


def has_reply(client):
    client.setblocking(False)
    try:
        client.recv(1, socket.MSG_PEEK)
    except BlockingIOError:
        return False
    finally:
        client.settimeout(60)
    return True


def is_held(server, client):
    ports = {each.raddr.port for each in server.process("web").net_connections("tcp") if each.raddr}
    return client.getsockname()[1] in ports


def large_file(server):
    """The address of a static file that is more than the system's buffers take from a server at once."""
    [folder] = (server.folder / "static").iterdir()
    path = max((each for each in folder.rglob("*") if each.is_file()), key=lambda each: each.stat().st_size)
    return f"/static/{path.relative_to(folder)}", path.read_bytes()


def test_others_go_on_editing_while_200_uploads_and_100_other_clients_stall(site, connect):
    typist, (address, _content) = Typist(Visitor(site.url)), large_file(site)
    form = "Content-Type: multipart/form-data; boundary=b"
    stalled = [
        connect(site, head(path, form, f"Cookie: csrftoken={'a' * 32}", length) + start)
        for path, length, start in 50
        * [
            (SIGN_IN, "Content-Length: 5000", b"--b\r\n"),
            (OPEN, f"Content-Length: {50 * MEGABYTE}", bytes(100_000)),
            (ASSESS, "Transfer-Encoding: chunked", chunk(b"{")),
            (typist.editor, "Content-Length: 5000", b"--b\r\n"),
        ]
    ]
    stalled += [connect(site, b"GET /healthz HTTP/1.1\r\nHost: 127.") for _ in range(50)]
    for _ in range(50):
        connect(site, 10 * head(address, method="GET"))

    for _ in range(5):
        assert typist.visitor.get("/healthz").status_code == 200
        assert typist.edit() == 200
    assert typist.lost_nothing()
    assert not any(map(has_reply, stalled))


@pytest.mark.parametrize(
    ("path", "megabytes", "words"),
    [
        (SIGN_IN, 2, "limit here is 1 MB"),
        ("/nowhere/", 2, "limit here is 1 MB"),
        ("/materials/import/", 11, "10 MB"),
        (OPEN, 51, "a report 50 MB"),
        (ASSESS, 51, '"errors"'),
    ],
)
def test_a_declared_excess_gets_413_before_any_of_it_is_sent(site, connect, path, megabytes, words):
    status, page = reply_to(connect(site, head(path, f"Content-Length: {megabytes * MEGABYTE}")))
    assert status == 413
    assert words in page.decode()


def test_a_client_that_reads_only_after_sending_everything_still_gets_its_413(site, connect):
    assert reply_to(connect(site, posted(SIGN_IN, bytes(13 * MEGABYTE))))[0] == 413


def test_an_undeclared_body_is_cut_at_the_limit(site, connect):
    client, sent = connect(site, head(SIGN_IN, "Transfer-Encoding: chunked")), 0
    with suppress(ConnectionError):
        while sent < 100:
            client.sendall(chunk(bytes(MEGABYTE)))
            sent += 1
    assert sent < 100
    assert reply_to(client)[0] == 413


@pytest.mark.parametrize("padding", [0, 3 * MEGABYTE])
def test_an_undeclared_body_within_the_limit_arrives_whole(site, connect, padding):
    file = b" " * padding + json.dumps(walls(1)).encode()
    pieces = chunk(file[:100]) + chunk(file[100:]) + chunk(b"")
    status, body = reply_to(connect(site, head(ASSESS, "Transfer-Encoding: chunked") + pieces))
    assert (status, json.loads(body)["assemblies"][0]["name"]) == (200, "Wall 001")


def test_a_large_reply_arrives_whole(site):
    visitor, (address, content) = Visitor(site.url), large_file(site)
    assert visitor.get(address).content == content
    project = visitor.upload(walls(150))
    file = visitor.get(f"{project}file/")
    assert (len(file.content) > 256 * 1024, len(file.json()["assemblies"])) == (True, 150)


def test_a_silent_upload_gets_408_and_loses_its_connection(strict_site, connect):
    client = connect(strict_site, head(SIGN_IN, "Content-Length: 5000", "Accept-Language: en") + b"login=")
    status, page = reply_to(client)
    assert (status, b"did not arrive whole" in page) == (408, True)
    wait_until(lambda: not is_held(strict_site, client), "the connection to close", 30)


def test_a_drip_gets_408_however_fast_it_began(strict_site, connect):
    client = connect(strict_site, head(OPEN, f"Content-Length: {9 * MEGABYTE}") + bytes(8 * MEGABYTE))
    with suppress(ConnectionError):
        wait_until(lambda: has_reply(client) or client.sendall(b"x"), "the refusal", 30)
    assert reply_to(client)[0] == 408


def test_a_slow_line_may_take_longer_than_the_patience(strict_site, connect):
    file, pieces = json.dumps(walls(1)).encode(), 15 * STALL_SECONDS
    client = connect(strict_site, head(ASSESS, "X-Forwarded-For: 192.0.2.1", "Transfer-Encoding: chunked"))
    for _ in range(pieces):
        client.sendall(chunk(b" " * 4096))
        time.sleep(0.1)
    client.sendall(chunk(file) + chunk(b""))
    assert reply_to(client)[0] == 200


@pytest.mark.parametrize("sent", [b"", b"GET /healthz HTTP/1.1\r\nHost: 127."])
def test_stalled_headers_lose_their_connection(strict_site, connect, sent):
    assert connect(strict_site, sent).recv(100)[:12] in {b"", b"HTTP/1.1 408"}


@on_linux
def test_a_client_that_never_reads_loses_its_connection(site, strict_site, connect):
    client = connect(strict_site, 100 * head(large_file(site)[0], method="GET"))
    assert client.recv(12) == b"HTTP/1.1 200"
    wait_until(lambda: not is_held(strict_site, client), "the connection to be dropped", 30)


def test_an_underscore_header_does_not_choose_the_address_that_is_counted(site, strict_site, connect):
    def addresses_counted():
        with sqlite3.connect(site.folder / "envelope.sqlite3") as database:
            return database.execute("SELECT count(*) FROM accounts_tally").fetchone()[0]

    before = addresses_counted()
    for forged in range(3):
        headers = "X-Forwarded-For: 192.0.2.7", f"X_Forwarded_For: 198.51.100.{forged}"
        assert reply_to(connect(strict_site, posted(ASSESS, b"{}", *headers)))[0] == 422
    assert addresses_counted() == before + 1


def test_of_two_servers_started_together_on_one_port_one_refuses(tmp_path):
    command = [sys.executable, "-m", "envelope", "serve", "--no-worker", "--port", str(free_port())]
    inherited = {key: value for key, value in os.environ.items() if key != "DATABASE_URL"}
    with ExitStack() as stack:
        servers = []
        for name in "ab":
            environment = inherited | {"ENVELOPE_DATA_DIR": str(tmp_path / name), "ENVELOPE_WORKERS": "1"}
            servers.append(stack.enter_context(subprocess.Popen(command, env=environment, stderr=subprocess.PIPE)))
            stack.callback(servers[-1].kill)
        wait_until(lambda: any(each.poll() is not None for each in servers), "one of them to end", 60)
        [ended] = [each for each in servers if each.poll() is not None]
        assert (ended.returncode, b"is taken" in ended.stderr.read()) == (1, True)


def test_hanging_up_on_a_long_report_frees_its_printer(site, connect):
    def printers():
        return [process for role, process in site.processes() if role == "printer"]

    before = set(printers())
    client = connect(site, posted("/api/v1/report", json.dumps(walls(200)).encode()))
    wait_until(lambda: set(printers()) - before, "the printer to start")
    client.close()
    short = walls(6) | {"assemblies": [{"name": f"Empty {number}", "element": "external_wall"} for number in range(6)]}
    following = connect(site, posted("/api/v1/report", json.dumps(short).encode()))
    following.settimeout(120)
    status, pdf = reply_to(following)
    assert (status, pdf[:5]) == (200, b"%PDF-")
    wait_until(lambda: all(each.status() != psutil.STATUS_RUNNING for each in printers()), "the printers to rest", 30)
