"""The parent's handle on one printing process."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from envelope import children
from envelope.web.hanging_up import client_has_hung_up
from reports.pdf import worker
from reports.pdf.booklet import Booklet, Progress

# The time is for each part, and again for binding them. A process that ends its part soon after a hang-up stays warm.
LIMITS = children.Limits(seconds=120, megabytes=4000, low_priority=True, seconds_after_hang_up=1)


class PrintingError(Exception):
    """The PDF could not be made. Trying again may help."""


class TooLargeToPrintError(PrintingError):
    """It needs more memory than a printing process may have."""


class AbandonedError(PrintingError):
    """Nobody waits for the PDF any more. The process is sound, and takes the next booklet."""

    def __init__(self) -> None:
        super().__init__("The client has hung up.")


class PrintingProcess:
    def __init__(self) -> None:
        self.parts_printed = 0
        with _as_printing_errors():
            self._child = children.Child(worker.__name__, LIMITS)
        self._child.begin(worker.warm_up)

    @property
    def alive(self) -> bool:
        return self._child.alive

    def print(self, booklet: Booklet, parts: Iterable[str], progress: Progress | None, seconds: float) -> bytes:
        opening: Booklet | None = booklet
        with _as_printing_errors():
            for done, part in enumerate(parts, start=1):
                _stop_if_abandoned()
                self._child.call(worker.add, opening, str.__str__(part), seconds=seconds)  # no SafeString: no Django
                self._child.begin(worker.tidy_after_part)
                opening = None
                self.parts_printed += 1
                if progress:
                    progress(done)
            _stop_if_abandoned()
            pdf = self._child.call(worker.finish, opening, seconds=seconds)
        self._child.begin(worker.drop_pdf)
        return pdf

    def stop(self) -> None:
        self._child.close()


def _stop_if_abandoned() -> None:
    if client_has_hung_up():
        raise AbandonedError


@contextmanager
def _as_printing_errors() -> Iterator[None]:
    try:
        yield
    except children.OutOfMemoryError as error:
        raise TooLargeToPrintError(str(error)) from error
    except children.ChildError as error:
        raise PrintingError(str(error)) from error
