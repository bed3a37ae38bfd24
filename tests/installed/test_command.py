"""The `envelope` command as a user runs it. scripts/check-install points ENVELOPE_COMMAND at an installed copy."""

import gzip
import json
import os
import re
import signal
import socket
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

import pytest

pytestmark = pytest.mark.slow("process")

ENVELOPE = os.environ.get("ENVELOPE_COMMAND") or str(Path(sys.executable).with_name("envelope"))
LAYER = {"thickness_mm": 200, "material": {"name": "EPS", "conductivity": 0.04, "density": 20, "mu": 30}}
PROJECT = json.dumps({"format": "envelope", "version": 1, "assemblies": [{"name": "Stěna", "layers": [LAYER]}]})
CZECH = {"Accept-Language": "cs"}
PATIENCE = 400  # seconds; it only keeps a broken test from hanging


def isolated(home, **environment):
    """Options for a process that sees none of the tests' settings, and an empty home."""
    inherited = {name: os.environ[name] for name in ("PATH", "DYLD_FALLBACK_LIBRARY_PATH") if name in os.environ}
    return {"cwd": home, "env": {**inherited, "HOME": str(home), **environment}, "encoding": "utf-8"}


def run(home, *arguments, **environment):
    options = isolated(home, ENVELOPE_DATA_DIR=str(home / "data"), **environment)
    return subprocess.run([ENVELOPE, *arguments], capture_output=True, check=False, timeout=PATIENCE, **options)


@contextmanager
def serving(home, *arguments):
    options = isolated(home, ENVELOPE_DATA_DIR=str(home / "data"))
    with subprocess.Popen([ENVELOPE, "serve", "--port=0", *arguments], stdout=subprocess.PIPE, **options) as server:
        try:
            announcement = server.stdout.readline()
            assert announcement.startswith("Envelope is running at")
            yield server, re.search(r"(http://\S+)/", announcement)[1]
        finally:
            server.terminate()


def fetch(url, headers=None, data=None):
    with build_opener(ProxyHandler({})).open(Request(url, data, headers or {}), timeout=PATIENCE) as response:
        return response.headers, response.read()


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return tmp_path_factory.mktemp("home")


@pytest.fixture(scope="module")
def site(home):
    with serving(home) as (_, url):
        yield url


def test_serve_gives_czech_pages_static_files_the_catalogue_and_reports(site):
    assert fetch(f"{site}/healthz")[1] == b"ok\n"
    assert "Ještě nemáte účet?" in fetch(f"{site}/accounts/login/", CZECH)[1].decode()
    assert "polystyren" in fetch(f"{site}/materials/?q=polystyren+EPS", CZECH)[1].decode().replace("polystyren EPS", "")

    stylesheet = re.search(r"/static/css/base\.\w{12}\.css", fetch(site)[1].decode())[0]
    headers, body = fetch(site + stylesheet, {"Accept-Encoding": "gzip"})
    assert "immutable" in headers["Cache-Control"]
    assert b"@font-face" in gzip.decompress(body)

    _, report = fetch(f"{site}/api/v1/report", {"Content-Type": "application/json"}, PROJECT.encode())
    assert report.startswith(b"%PDF-")


@pytest.mark.parametrize(("stop", "code"), [(signal.SIGTERM, 0), (signal.SIGINT, 0), (signal.SIGKILL, -9)])
def test_a_stopped_server_leaves_no_worker_behind(home, stop, code):
    with serving(home) as (server, url):
        fetch(f"{url}/healthz")
        server.send_signal(stop)
        server.communicate(timeout=PATIENCE)  # Returns once every process that shares its output has ended.
        assert server.returncode == code


def test_a_taken_port_is_refused(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as other:
        result = run(tmp_path, "serve", f"--port={other.getsockname()[1]}")
    assert result.returncode == 1
    assert "is taken" in result.stderr
    assert "Traceback" not in result.stderr


def test_a_broken_database_is_reported_and_left_as_it_is(tmp_path):
    database = tmp_path / "broken.sqlite3"
    database.write_text("not a database " * 20)
    result = run(tmp_path, "serve", "--port=0", DATABASE_URL=f"sqlite:///{database}")
    assert result.returncode == 1
    assert f"Cannot use the database {database}" in result.stderr
    assert database.read_text() == "not a database " * 20


def test_assess_needs_no_database_and_leaves_nothing_behind(tmp_path):
    (tmp_path / "wall.json").write_text(PROJECT)
    result = run(tmp_path, "assess", "wall.json", "--json", DATABASE_URL="not even a URL")
    assert result.returncode == 0, result.stderr
    assert json.loads(result.stdout)["assemblies"][0]["r_total"] == pytest.approx(0.13 + 0.2 / 0.04 + 0.04)
    assert [path.name for path in tmp_path.iterdir()] == ["wall.json"]


def test_assess_speaks_czech_and_writes_a_report(tmp_path):
    (tmp_path / "wall.json").write_text(PROJECT)
    result = run(tmp_path, "assess", "wall.json", "--lang=cs", "--pdf=wall.pdf")
    assert result.returncode == 0, result.stderr
    assert "vyhovuje" in result.stdout.lower()
    assert (tmp_path / "wall.pdf").read_bytes().startswith(b"%PDF-")
