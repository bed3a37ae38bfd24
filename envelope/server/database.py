"""Bringing the database up to date, one process at a time."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager

from django.core.management import CommandError, call_command
from django.db import Error, connection
from django.db.migrations.executor import MigrationExecutor

_ADVISORY_LOCK = int.from_bytes(b"envelope")
_SECONDS_TO_WAIT = 24 * 3600


def prepare() -> None:
    """Migrate, which also loads the catalogue."""
    try:
        with reporting_errors(), schema_lock():
            call_command("migrate", interactive=False, verbosity=0)
    finally:
        connection.close()


def require_prepared() -> None:
    """Preparing it here would hide that a command was given another database than the server's."""
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        raise CommandError(
            f"The database {connection.settings_dict['NAME']} is empty or from an older version. If it is the right "
            "one, run `envelope migrate`. Otherwise give ENVELOPE_DATA_DIR and DATABASE_URL the server's values."
        )


@contextmanager
def reporting_errors() -> Iterator[None]:
    try:
        yield
    except (Error, sqlite3.Error) as error:
        raise CommandError(f"Cannot use the database {connection.settings_dict['NAME']}: {error}") from error


@contextmanager
def schema_lock() -> Iterator[None]:
    """Wait until no other process migrates, backs up or restores. The lock ends with a process that dies."""
    if connection.vendor == "sqlite":
        # A file of its own, since a lock on the database would stop the app.
        path = f"{connection.settings_dict['NAME']}-lock"
        with closing(sqlite3.connect(path, timeout=_SECONDS_TO_WAIT)) as lock:
            lock.execute("BEGIN EXCLUSIVE")
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [_ADVISORY_LOCK])
    try:
        yield
    finally:
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [_ADVISORY_LOCK])
