"""The processor time and memory of the processes under test, by role."""

import threading
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import psutil

from benchmarks.databases import Database
from benchmarks.server import Service

MEGABYTE = 1e6


@contextmanager
def cores_used(*owners: Service | Database) -> Iterator[dict[str, float]]:
    """Filled at the end. `machine` is all that ran on it, and `client` is this script."""

    def spent() -> dict[tuple[str, int], float]:
        times = psutil.cpu_times()
        found = {("machine", 0): times.user + times.nice + times.system, ("client", 0): time.process_time()}
        for role, process in (each for owner in owners for each in owner.processes()):
            with suppress(psutil.NoSuchProcess):
                found[role, process.pid] = sum(process.cpu_times()[:2])
        return found

    cores: dict[str, float] = defaultdict(float)
    before, start = spent(), time.monotonic()
    yield cores
    elapsed = time.monotonic() - start
    for (role, pid), seconds in spent().items():
        cores[role] += (seconds - before.get((role, pid), 0)) / elapsed


@contextmanager
def peak_megabytes(service: Service) -> Iterator[dict[str, float]]:
    """At the moment when their sum was highest. A page that processes share counts once (Linux's PSS)."""
    peak: dict[str, float] = {}
    stop = threading.Event()

    def watch() -> None:
        while not stop.wait(0.2):
            now: dict[str, float] = defaultdict(float)
            for role, process in service.processes():
                with suppress(psutil.NoSuchProcess):
                    now[role] += process.memory_full_info().pss / MEGABYTE
            if sum(now.values()) > sum(peak.values()):
                peak.update(now)

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield peak
    finally:
        stop.set()
        watcher.join()


def listed(figures: dict[str, float], decimals: int) -> str:
    return ", ".join(f"{role} {figure:.{decimals}f}" for role, figure in sorted(figures.items()))
