"""Replacing the installation's data by a backup's, in one transaction."""

from contextlib import ExitStack
from itertools import groupby
from typing import IO

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management import CommandError, call_command
from django.db import DataError, IntegrityError, connection, transaction

from envelope import installation
from envelope.accounts.models import User
from envelope.server.backup import archive, schema, tables
from envelope.server.database import schema_lock


def restore(file: IO[bytes], *, replace: bool) -> archive.Header:
    header = archive.verify(file)
    if names := schema.unknown(header.migrations):
        raise CommandError(f"The backup is from a newer Envelope ({names}). Update first.")
    with schema_lock(), ExitStack() as stack:
        if header.secret_key:  # Written now and put in place after the commit, so that a full disk changes nothing.
            path = installation.secret_key_path(installation.writable(settings.DATA_DIR))
            draft = stack.enter_context(installation.replacing(path))
            draft.write(header.secret_key.encode())
            draft.flush()
        # SQLite changes tables only with its foreign keys off, and cannot switch them inside a transaction.
        with connection.constraint_checks_disabled(), transaction.atomic():
            if not replace and _has_users():
                raise CommandError("This installation already has users. Add --replace to discard all that it holds.")
            schema.drop()
            schema.build(header.migrations)
            _load(file)
            schema.migrate_forward()
            call_command("migrate", interactive=False, verbosity=0)  # for the catalogue and permissions of this version
    return header


def _has_users() -> bool:
    return User._meta.db_table in connection.introspection.table_names() and User.objects.exists()


def _load(file: IO[bytes]) -> None:
    connection.check_constraints()  # On PostgreSQL this also defers those that a migration has made immediate.
    models = schema.stored_models()
    table = None

    def table_of(entry: archive.Table | archive.Row) -> archive.Table | None:
        nonlocal table
        table = entry if isinstance(entry, archive.Table) else table
        return table

    for each, entries in groupby(archive.entries(file), table_of):
        assert each
        try:
            tables.write(models[each.model], each, (entry for entry in entries if isinstance(entry, list)))
        except (DataError, IntegrityError, ValidationError, KeyError, ValueError) as error:
            raise CommandError(f"The backup's {each.model} does not fit this database: {error}") from error
    connection.check_constraints()
