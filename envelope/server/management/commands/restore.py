import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import CommandError, CommandParser
from django.utils import timezone

from envelope.server.backup.archive import key_digest
from envelope.server.backup.restoring import restore
from envelope.server.database import reporting_errors
from envelope.server.management.base import PlainCommand


class Command(PlainCommand):
    help = "Load a backup, from either database and from this or an older version. If it fails, nothing changes."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", metavar="FILE", help="the backup, or - for standard input")
        parser.add_argument("--replace", action="store_true", help="discard all that this installation holds")

    def handle(self, *args: Any, file: str, replace: bool, **options: Any) -> None:
        try:
            with reporting_errors(), _opened(file) as backup:
                header = restore(backup, replace=replace)
        except OSError as error:
            raise CommandError(f"Cannot use {error.filename or file}: {error.strerror}.") from error
        except ImproperlyConfigured as error:
            raise CommandError(error) from error
        self.stdout.write(f"Restored the backup of {timezone.localtime(header.made_at):%Y-%m-%d %H:%M %Z}.")
        if header.key_digest == key_digest(settings.SECRET_KEY):
            return
        if not header.secret_key:
            advice = "Set ENVELOPE_SECRET_KEY as it was when the backup was made"
        elif settings.GIVEN_SECRET_KEY:
            advice = "Unset ENVELOPE_SECRET_KEY, which overrides the restored key"
        else:
            advice = "If Envelope is running, restart it now so that it reads the restored secret key"
        self.stdout.write(f"{advice}. Until then everyone is signed out and guests cannot reach their work.")


@contextmanager
def _opened(name: str) -> Iterator[IO[bytes]]:
    if name != "-":
        with Path(name).open("rb") as file:
            yield file
        return
    with tempfile.TemporaryFile() as copy:  # A backup is read twice: to check it, and to load it.
        shutil.copyfileobj(sys.stdin.buffer, copy)
        yield copy
