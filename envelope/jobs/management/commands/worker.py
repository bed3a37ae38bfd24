import signal
import threading
from typing import Any

from django.core.management import BaseCommand

from envelope.jobs.supervisor import supervise


class Command(BaseCommand):
    help = "Run background jobs until Ctrl+C or SIGTERM. `envelope serve` does this too, unless given --no-worker."
    requires_system_checks = ()

    def handle(self, *args: Any, **options: Any) -> None:
        stop = threading.Event()
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda *_: stop.set())
        supervise(stop)
