"""Writing a backup while the app runs."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from django.conf import settings
from django.core.management import CommandError
from django.db import connection, transaction
from django.utils import timezone

from envelope.server.backup import archive, schema, tables
from envelope.server.database import schema_lock


def save(file: IO[bytes]) -> int:
    """Returns the number of rows."""
    with schema_lock(), _snapshot():
        migrations = schema.applied()
        if not migrations:
            raise CommandError(
                f"There is nothing to back up in {connection.settings_dict['NAME']}. "
                "Give ENVELOPE_DATA_DIR and DATABASE_URL the values that the server has."
            )
        if names := schema.unknown(migrations):
            raise CommandError(f"The database is from a newer Envelope ({names}). Back it up with that version.")
        header = archive.Header(
            made_at=timezone.now(),
            migrations=migrations,
            secret_key=None if settings.GIVEN_SECRET_KEY else settings.SECRET_KEY,
            key_digest=archive.key_digest(settings.SECRET_KEY),
        )
        return archive.write(file, header, _entries())


def _entries() -> Iterator[archive.Table | archive.Row]:
    for _label, model in sorted(schema.stored_models().items()):
        yield tables.describe(model)
        yield from tables.read(model)


@contextmanager
def _snapshot() -> Iterator[None]:
    """A transaction that sees one moment and holds up no writer."""
    if connection.vendor == "sqlite":
        with connection.cursor() as cursor:
            cursor.execute("BEGIN DEFERRED")  # atomic() would take the write lock
            try:
                yield
            finally:
                cursor.execute("ROLLBACK")
    else:
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield
