import gzip
import json
import stat
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from django.apps import apps
from django.core.management import CommandError, call_command
from django.db import connection, transaction

from classroom.models import Course
from envelope import installation
from envelope.accounts.models import Tally, User
from envelope.repeats.models import Receipt
from envelope.server.backup import schema, tables
from materials.models import Material
from tests.installed.test_command import PATIENCE, run
from tests.released.sample import MOMENT, fill

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture(autouse=True)
def key_file(settings, tmp_path):
    settings.DATA_DIR, settings.GIVEN_SECRET_KEY = tmp_path / "here", None
    return installation.secret_key_path(settings.DATA_DIR)


@pytest.fixture
def backup(owner, tmp_path):
    call_command("backup", str(path := tmp_path / "first.backup"))
    return path


def everything():
    """Read through the ORM, apart from the backup's own code."""
    models = apps.get_models(include_auto_created=True)
    return {model._meta.label: list(model._base_manager.order_by("pk").values()) for model in models}


def rewrite(path, change):
    lines = [json.loads(line) for line in gzip.decompress(path.read_bytes()).splitlines()]
    change(lines)
    path.write_bytes(gzip.compress("".join(json.dumps(line) + "\n" for line in lines).encode()))


@pytest.mark.slow("process")
def test_everything_is_equal_after_a_trip_through_another_sqlite_installation(tmp_path, settings, key_file):
    """On PostgreSQL this moves the data both ways."""
    client, project = fill()
    Receipt.objects.create(key="key", page="page", reply=b"sealed", expires_at=MOMENT)
    before = everything()
    with_rows = {label.split(".")[0] for label, rows in before.items() if rows}
    assert with_rows == {label.split(".")[0] for label in before}
    deleted_id = User.objects.create_user("last").pk
    User.objects.filter(pk=deleted_id).delete()

    call_command("backup", str(tmp_path / "there"))
    for arguments in (["restore", "there"], ["backup", "back"]):
        result = run(tmp_path, *arguments)
        assert result.returncode == 0, result.stderr
    User.objects.update(display_name="changed since")
    call_command("restore", str(tmp_path / "back"), replace=True)

    assert everything() == before
    assert User.objects.create_user("next").pk == deleted_id + 1
    assert key_file.read_text() == settings.SECRET_KEY
    assert {stat.S_IMODE(path.stat().st_mode) for path in (key_file, tmp_path / "there")} == {0o600}
    assert client.get(project.get_absolute_url(), follow=True).status_code == 200


def test_a_backup_sees_one_moment_and_holds_up_no_writer(owner, tmp_path, monkeypatch):
    def write():
        Material.objects.create(owner=User.objects.create_user("late"), name_cs="Late", name_en="Late", conductivity=1)
        connection.close()

    def describe(model, describe=tables.describe):
        if model._meta.label == "materials.Material":  # the users have been read by now
            with ThreadPoolExecutor() as pool:
                pool.submit(write).result()
        return describe(model)

    monkeypatch.setattr(tables, "describe", describe)
    call_command("backup", str(tmp_path / "backup"))
    assert Material.objects.filter(name_en="Late").exists()
    assert b'"Late"' not in gzip.decompress((tmp_path / "backup").read_bytes())


@pytest.mark.slow("migration")
def test_an_older_backup_is_loaded_as_it_was_and_migrated_forward(backup, owner):
    current = schema.applied()
    call_command("migrate", "accounts", "0002", verbosity=0)
    call_command("backup", str(backup))
    assert b"accounts.tally" not in gzip.decompress(backup.read_bytes())
    call_command("restore", str(backup), replace=True)
    assert schema.applied() == current
    assert User.objects.get().email == owner.email
    Tally.objects.create(key="works", ends_at=MOMENT)


def wait_until_someone_waits_for(table):
    give_up_at = time.monotonic() + PATIENCE
    with connection.cursor() as cursor:
        while not cursor.execute(
            "SELECT 1 FROM pg_locks WHERE NOT granted AND relation = %s::regclass", [table]
        ).fetchone():
            assert time.monotonic() < give_up_at
            time.sleep(0.02)


def test_a_restore_outlasts_a_deadlock_with_a_request(backup, stranger):
    """The restore locks users, courses and materials in turn. Held up at the courses, it closes the ring last."""
    if connection.vendor != "postgresql":
        pytest.skip("SQLite has one lock")
    begun = threading.Barrier(3, timeout=PATIENCE)

    def request():
        with closing(connection), transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET LOCAL deadlock_timeout = %s", [f"{PATIENCE}s"])
            Material.objects.exists()
            begun.wait()
            wait_until_someone_waits_for("classroom_course")
            return User.objects.count()

    def hold_up():
        with closing(connection), transaction.atomic():
            Course.objects.exists()
            begun.wait()
            wait_until_someone_waits_for("accounts_user")

    with ThreadPoolExecutor() as pool:
        answer, held = pool.submit(request), pool.submit(hold_up)
        begun.wait()
        call_command("restore", str(backup), replace=True)
    held.result()
    assert (answer.result(), User.objects.count()) == (2, 1)


@pytest.mark.slow("migration")
def test_a_refused_restore_changes_nothing(backup, stranger, key_file):
    before, whole = everything(), backup.read_bytes()

    def refused(message, replace=True):
        with pytest.raises(CommandError, match=message):
            call_command("restore", str(backup), replace=replace)
        assert everything() == before
        assert not list(key_file.parent.glob("*"))
        backup.write_bytes(whole)

    refused("already has users. Add --replace", replace=False)
    for content, message in [
        (b"", "not an Envelope backup"),
        (b'{"format": "envelope"}', "not an Envelope backup"),
        (gzip.compress(b"something else"), "not an Envelope backup"),
        (whole[: len(whole) // 2], "damaged or cut off"),
        (whole[:-1], "damaged or cut off"),
        (whole[:-8] + bytes([whole[-8] ^ 1]) + whole[-7:], "damaged or cut off"),  # the checksum
    ]:
        backup.write_bytes(content)
        refused(message)
    for change, message in [
        (list.pop, "damaged or cut off"),
        (lambda lines: lines[0].update(release="10.0.0"), r"newer Envelope \(10.0.0\)"),
        (lambda lines: lines[0].update(version=2), "newer Envelope"),
        (lambda lines: lines[0]["migrations"].append(["projects", "9999_x"]), "newer Envelope .projects.9999_x"),
        # Found only once the old tables are dropped and the new ones half filled.
        (lambda lines: [each for each in lines if isinstance(each, list)][-1].pop(), "does not fit"),
    ]:
        rewrite(backup, change)
        refused(message)


def test_a_key_from_the_environment_stays_out_of_the_file(backup, settings):
    assert settings.SECRET_KEY.encode() in gzip.decompress(backup.read_bytes())
    settings.GIVEN_SECRET_KEY = settings.SECRET_KEY
    call_command("backup", str(backup))
    assert settings.SECRET_KEY.encode() not in gzip.decompress(backup.read_bytes())


def test_a_backup_takes_the_place_only_of_a_backup_and_only_when_whole(backup, tmp_path, monkeypatch):
    (tmp_path / "notes").write_text("mine")
    for name, message in [("notes", "is not a backup"), (".", "is not a backup"), ("no/folder", "Cannot write")]:
        with pytest.raises(CommandError, match=message):
            call_command("backup", str(tmp_path / name))
    with pytest.raises(CommandError, match="No such file"):
        call_command("restore", str(tmp_path / "missing"))

    def full(model):
        raise OSError(28, "No space left on device")

    whole = backup.read_bytes()
    monkeypatch.setattr(tables, "read", full)
    with pytest.raises(CommandError, match="No space left"):
        call_command("backup", str(backup))
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"notes": b"mine", backup.name: whole}
