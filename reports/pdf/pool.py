"""A few warm printing processes, so that layout never holds up the process that answers typing."""

import atexit
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from envelope.web.hanging_up import client_has_hung_up
from envelope.web.threads import NoThreadToSpareError, slow_work
from reports.pdf.booklet import Booklet, Progress
from reports.pdf.process import LIMITS, AbandonedError, PrintingError, PrintingProcess

PARTS_BEFORE_RENEWAL = 300  # A fresh process gives back the memory that a long report left behind.
_LOOK_SECONDS = 0.1  # how often one who waits looks whether the client has hung up


class PrinterBusyError(PrintingError):
    """Every printing process is taken."""


class Pool:
    """Each waiting caller holds a web thread, so only a few may wait, and not for long."""

    def __init__(
        self, size: int = 2, waiting: int = 2, wait_seconds: float = 30, part_seconds: float = LIMITS.seconds
    ) -> None:
        self.wait_seconds, self.part_seconds = wait_seconds, part_seconds
        self.idle: list[PrintingProcess] = []
        self._admitted = threading.BoundedSemaphore(size + waiting)
        self._printing = threading.BoundedSemaphore(size)
        self._lock = threading.Lock()
        self._used = False

    def __call__(self, booklet: Booklet, parts: Iterable[str], progress: Progress | None = None) -> bytes:
        with _spare_thread(), _holding(self._admitted, 0), _holding(self._printing, self.wait_seconds):
            child = self._take()
            try:
                pdf = child.print(booklet, parts, progress, self.part_seconds)
            except AbandonedError:
                self._put_back(child)
                raise
            except BaseException:
                child.stop()  # Whatever went wrong, it is left with half a PDF.
                raise
            self._put_back(child)
            return pdf

    def warm_up(self) -> None:
        """Start the first process ahead of need; importing WeasyPrint takes seconds."""
        with self._lock:
            if not self._used:
                self._used = True
                self.idle.append(PrintingProcess())

    def close(self) -> None:
        with self._lock:
            while self.idle:
                self.idle.pop().stop()

    def _put_back(self, child: PrintingProcess) -> None:
        if child.parts_printed >= PARTS_BEFORE_RENEWAL:
            child.stop()
            child = PrintingProcess()
        with self._lock:
            self.idle.append(child)

    def _take(self) -> PrintingProcess:
        with self._lock:
            self._used = True
            while self.idle:
                child = self.idle.pop()
                if child.alive:
                    return child
                child.stop()
        return PrintingProcess()


@contextmanager
def _spare_thread() -> Iterator[None]:
    try:
        with slow_work():
            yield
    except NoThreadToSpareError as error:
        raise PrinterBusyError("The remaining threads are kept for typing.") from error


@contextmanager
def _holding(places: threading.BoundedSemaphore, seconds: float) -> Iterator[None]:
    deadline = time.monotonic() + seconds
    while not places.acquire(timeout=min(seconds, _LOOK_SECONDS)):
        if client_has_hung_up():
            raise AbandonedError
        if time.monotonic() >= deadline:
            raise PrinterBusyError("Every printing process is busy.")
    try:
        yield
    finally:
        places.release()


print_in_child = Pool()
atexit.register(print_in_child.close)
# For long reports that must be answered at once, so that they take no printer from the short ones.
# The short wait is for a report whose client has just hung up.
print_long_in_child = Pool(size=1, waiting=1, wait_seconds=5)
atexit.register(print_long_in_child.close)
