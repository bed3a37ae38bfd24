"""The web workers: Granian's processes, each with a few threads."""

import gc
import multiprocessing
import os
import signal
import threading
from multiprocessing.process import BaseProcess

from django.core.handlers.wsgi import WSGIHandler
from django.core.wsgi import get_wsgi_application
from django.urls import reverse
from granian import Granian
from granian.constants import Interfaces
from granian.log import LogLevels

from envelope.server.address import Address

SECONDS_TO_FINISH_REQUESTS = 5
LOG_TO_STDERR = {"loggers": {"_granian": {"propagate": True}, "granian.access": {"propagate": True}}, "handlers": {}}


def run(address: Address, *, workers: int, threads: int) -> None:
    """Serve until SIGTERM or SIGINT."""
    # A forked worker would inherit this process's settings and its database pool.
    multiprocessing.set_start_method("spawn", force=True)
    server = Granian(
        "envelope",
        address=address.ip,
        port=address.port,
        interface=Interfaces.WSGI,
        workers=workers,
        blocking_threads=threads,
        respawn_failed_workers=True,
        workers_kill_timeout=SECONDS_TO_FINISH_REQUESTS,
        log_level=LogLevels.error,
        log_dictconfig=LOG_TO_STDERR,
    )
    server.serve(target_loader=_load_application, wrap_loader=False)


def _load_application() -> WSGIHandler:
    if parent := multiprocessing.parent_process():
        threading.Thread(target=_stop_after, args=[parent], daemon=True).start()
    application = get_wsgi_application()
    reverse("healthz")  # Imports every view now, so that the first visitor does not wait for it.
    gc.freeze()  # A full collection would otherwise walk all that, and stall every request meanwhile.
    return application


def _stop_after(parent: BaseProcess) -> None:
    """A worker that outlived a killed server would hold the port for ever."""
    parent.join()
    os.kill(os.getpid(), signal.SIGTERM)
