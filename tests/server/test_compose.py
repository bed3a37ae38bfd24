"""The Compose file, and its commands run without Docker."""

import os
import re
import subprocess
import sys
import time
from contextlib import ExitStack
from pathlib import Path
from urllib.parse import urlencode

import pytest
from django.db import connection
from ruamel.yaml import YAML

from tests.installed.test_command import ENVELOPE, PATIENCE, fetch, isolated

ROOT = Path(__file__).parents[2]
COMPOSE = ROOT / "docker-compose.yml"
SERVICES = YAML(typ="safe").load(COMPOSE)["services"]


def test_the_file_follows_the_compose_schema(tmp_path):
    (mistyped := tmp_path / "mistyped.yml").write_text(COMPOSE.read_text().replace("healthcheck:", "health:"))
    check = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec"]
    assert [subprocess.run([*check, path], check=False).returncode for path in (COMPOSE, mistyped)] == [0, 1]


def test_there_is_no_default_secret_and_no_root():
    for service in SERVICES.values():
        assert service["healthcheck"]["test"]
        for name, value in service["environment"].items():
            assert not re.search("PASSWORD|SECRET", name) or value is None or ":?" in value
    assert re.findall(r"^USER (.*)", (ROOT / "Dockerfile").read_text(), re.MULTILINE) == ["envelope"]


@pytest.fixture
def empty_database(db):
    """The address of a new one, of the kind that the tests run on."""
    if connection.vendor == "sqlite":
        yield ""
        return
    connection.ensure_connection()
    server = connection.connection.info
    name = f"{server.dbname}_compose"
    login = {key: getattr(server, key) for key in ("host", "port", "user", "password")}
    with connection._nodb_cursor() as cursor:
        cursor.execute(f"CREATE DATABASE {name}")
        yield f"postgres:///{name}?{urlencode(login)}"
        cursor.execute(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.mark.slow("process")
def test_two_webs_and_a_worker_start_at_once_and_turn_healthy(empty_database, tmp_path):
    # Compose passes a setting that .env lacks as unset, and an empty one must mean the same.
    environment = dict.fromkeys(SERVICES["web"]["environment"], "")
    environment |= {"DATABASE_URL": empty_database, "ENVELOPE_DATA_DIR": str(tmp_path / "data")}
    options = isolated(tmp_path, **environment)
    options["env"]["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"

    def local(words, port="0"):
        places = {"0.0.0.0": "127.0.0.1", "8000": port, "/tmp/heartbeat": str(tmp_path / "heartbeat")}
        return [re.sub("|".join(places), lambda found: places[found[0]], word) for word in words]

    def is_healthy(service, port="0"):
        kind, *command = local(SERVICES[service]["healthcheck"]["test"], port)
        return not subprocess.run(command, shell=kind == "CMD-SHELL", check=False, **options).returncode

    assert not is_healthy("worker")
    with ExitStack() as stack:
        started = []
        for service in ("web", "web", "worker"):
            process = subprocess.Popen(local(SERVICES[service]["command"]), stdout=subprocess.PIPE, **options)
            started.append(stack.enter_context(process))
            stack.callback(process.terminate)
        for web in started[:2]:
            port = re.search(r":(\d+)/", web.stdout.readline())[1]
            assert is_healthy("web", port)
        give_up_at = time.monotonic() + PATIENCE
        while not is_healthy("worker"):
            assert time.monotonic() < give_up_at
            time.sleep(0.2)

        options["encoding"] = None
        backup = subprocess.check_output([ENVELOPE, "backup", "-"], **options)
        subprocess.run([ENVELOPE, "restore", "-"], input=backup, check=True, **options)
        assert b"EPS" in fetch(f"http://127.0.0.1:{port}/materials/?q=polystyrene")[1]
    assert [process.returncode for process in started] == [0, 0, 0]
