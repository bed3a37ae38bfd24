"""The parent's handle on one printing process."""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Iterable
from contextlib import suppress

from reports.pdf.booklet import Booklet, Progress


class PrintingError(Exception):
    """The PDF could not be made. Trying again may help."""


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
        # Killing the child ends a blocked write as well as a blocked read.
        watchdog = threading.Timer(seconds, self.process.kill)
        watchdog.daemon = True
        watchdog.start()
        try:
            for request in requests:
                pickle.dump(request, self.process.stdin)
            self.process.stdin.flush()
            return pickle.load(self.process.stdout)  # noqa: S301 - written by our child
        except (OSError, EOFError, pickle.UnpicklingError) as error:
            raise PrintingError(f"The printing process crashed, or took over {seconds:g} s for one part.") from error
        finally:
            watchdog.cancel()
