import signal
import threading
from pathlib import Path
from typing import Any

from django.core.management import CommandParser

from envelope.jobs.supervisor import supervise
from envelope.server import database
from envelope.server.management.base import PlainCommand


class Command(PlainCommand):
    help = "Run background jobs until Ctrl+C or SIGTERM. `envelope serve` does this too, unless given --no-worker."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--heartbeat", type=Path, metavar="FILE", help="touch it every few seconds while all is well"
        )

    def handle(self, *args: Any, heartbeat: Path | None, **options: Any) -> None:
        database.prepare()
        stop = threading.Event()
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda *_: stop.set())
        supervise(stop, heartbeat)
