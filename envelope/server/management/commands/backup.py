import sys
from pathlib import Path
from typing import Any

from django.core.management import CommandError, CommandParser

from envelope.installation import replacing
from envelope.server.backup.archive import is_backup
from envelope.server.backup.saving import save
from envelope.server.database import reporting_errors
from envelope.server.management.base import PlainCommand


class Command(PlainCommand):
    help = "Write all the data and the generated secret key to one file. The app may keep running."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", metavar="FILE", help="the file to write, or - for standard output")

    def handle(self, *args: Any, file: str, **options: Any) -> None:
        try:
            with reporting_errors():
                if file == "-":
                    save(sys.stdout.buffer)
                    return
                path = Path(file).resolve()
                if not _may_write_over(path):
                    raise CommandError(f"{file} exists and is not a backup. Choose another name.")
                with replacing(path) as draft:
                    rows = save(draft)
        except OSError as error:
            raise CommandError(f"Cannot write {file}: {error.strerror}.") from error
        self.stdout.write(f"Saved {rows} records to {file}. It holds everyone's work and keys, so keep it private.")


def _may_write_over(path: Path) -> bool:
    if not path.is_file():
        return not path.exists()
    with path.open("rb") as existing:
        return not path.stat().st_size or is_backup(existing)
