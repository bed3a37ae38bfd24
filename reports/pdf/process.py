"""The parent's handle on one printing process."""

import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import copy_context

from envelope.web.hanging_up import client_has_hung_up
from reports.pdf.booklet import Booklet, Progress

WATCH_SECONDS = 0.1
_SECONDS_TO_FINISH_A_PART = 1  # after a hang-up; a process that makes it stays warm


class PrintingError(Exception):
    """The PDF could not be made. Trying again may help."""


class AbandonedError(PrintingError):
    """Nobody waits for the PDF any more. The process is sound, and takes the next booklet."""

    def __init__(self) -> None:
        super().__init__("The client has hung up.")


@contextmanager
def watched(kill: Callable[[], None], seconds: float, seconds_after_hang_up: float = 0) -> Iterator[None]:
    """Kill a child whose time is up or whose client has left. That ends a blocked write as well as a blocked read."""
    done = threading.Event()

    def watch(deadline: float) -> None:
        while not done.wait(min(WATCH_SECONDS, deadline - time.monotonic())):
            if client_has_hung_up():
                deadline = min(deadline, time.monotonic() + seconds_after_hang_up)
            if time.monotonic() >= deadline:
                kill()
                return

    threading.Thread(target=copy_context().run, args=[watch, time.monotonic() + seconds], daemon=True).start()
    try:
        yield
    finally:
        done.set()


def child_command(module: str) -> list[str]:
    return [sys.executable, "-P", "-m", module]


def child_environment() -> dict[str, str]:
    """A child finds its modules where this process does."""
    return os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}


class Child:
    def __init__(self) -> None:
        self.parts_printed = 0
        try:
            self.process = subprocess.Popen(  # noqa: S603 - our own module
                child_command("reports.pdf.worker"),
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env=child_environment(),
            )
        except OSError as error:
            raise PrintingError(f"The printing process did not start: {error}") from error

    @property
    def alive(self) -> bool:
        return self.process.poll() is None

    def print(self, booklet: Booklet, parts: Iterable[str], progress: Progress | None, seconds: float) -> bytes:
        """`seconds` is the time allowed for each part, and again for binding them."""
        opening = [booklet]
        for done, part in enumerate(parts, start=1):
            self._ask([*opening, str.__str__(part)], seconds)
            opening = []
            self.parts_printed += 1
            if progress:
                progress(done)
        pdf = self._ask([*opening, None], seconds)
        assert isinstance(pdf, bytes)
        return pdf

    def stop(self) -> None:
        self.process.kill()
        self.process.wait()
        for pipe in filter(None, (self.process.stdin, self.process.stdout)):
            with suppress(OSError):
                pipe.close()

    def _ask(self, requests: list[Booklet | str | None], seconds: float) -> object:
        assert self.process.stdin
        assert self.process.stdout
        if client_has_hung_up():
            raise AbandonedError
        try:
            with watched(self.process.kill, seconds, _SECONDS_TO_FINISH_A_PART):
                for request in requests:
                    pickle.dump(request, self.process.stdin)
                self.process.stdin.flush()
                return pickle.load(self.process.stdout)  # noqa: S301 - written by our child
        except (OSError, EOFError, pickle.UnpicklingError) as error:
            if client_has_hung_up():
                raise PrintingError("The client has hung up, so its printing process was stopped.") from error
            raise PrintingError(f"The printing process crashed, or took over {seconds:g} s for one part.") from error
