"""The process that runs jobs, at a low priority so that typing comes first. The supervisor starts it."""

import os
import sys
import threading

import django
from django.core.management import call_command

_NICENESS = 10
_JOBS_BEFORE_RESTART = 25  # gives back the memory of a large solve or model


def _end_with_the_supervisor() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(0)


def main() -> None:
    os.nice(_NICENESS)
    threading.Thread(target=_end_with_the_supervisor, daemon=True).start()
    os.environ["DJANGO_SETTINGS_MODULE"] = "envelope.settings"
    django.setup()
    call_command(
        "db_worker", interval=0.25, reload=False, startup_delay=False, max_tasks=_JOBS_BEFORE_RESTART, verbosity=0
    )


if __name__ == "__main__":
    main()
