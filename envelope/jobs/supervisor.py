"""Keeps a worker process alive and sweeps up after it.

django-tasks-db's worker exits on a lost database or a long SQLite lock, and leaves a crashed task running.
"""

import logging
import subprocess
import sys
import threading
import time
from pathlib import Path

from django.db import connection

from envelope.jobs import sweeping

_ROUND_SECONDS = 2
_HOUSEKEEPING_SECONDS = 3600
_SECONDS_TO_TRUST = 20  # after a crash, so that a worker that keeps crashing never counts as healthy

logger = logging.getLogger(__name__)


def supervise(stop: threading.Event, heartbeat: Path | None = None) -> None:
    """Until `stop` is set. A job that is cut off then is taken up again by the next worker.

    `heartbeat` is touched in each round in which the database answers and the worker is sound.
    """
    worker = None
    housekeeping_at = trusted_at = 0.0
    while not stop.is_set():
        if worker is None or worker.poll() is not None:
            if worker and worker.returncode:
                trusted_at = time.monotonic() + _SECONDS_TO_TRUST
            # The worker ends when this pipe closes, however this process dies.
            worker = subprocess.Popen([sys.executable, "-P", "-m", "envelope.jobs.worker"], stdin=subprocess.PIPE)
        try:
            sweeping.revive()
            sweeping.clear_out()
            sweeping.each_round.send(sender=None)
            if heartbeat and time.monotonic() > trusted_at:
                heartbeat.touch()
            if time.time() > housekeeping_at:
                housekeeping_at = time.time() + _HOUSEKEEPING_SECONDS
                sweeping.housekeeping.send(sender=None)
        except Exception:
            logger.exception("Sweeping the jobs failed; it will be tried again.")
        finally:
            connection.close()
        stop.wait(_ROUND_SECONDS)
    if worker:
        worker.kill()
        worker.wait()
