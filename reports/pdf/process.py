"""The parent's handle on one printing process."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from hashlib import sha256

from envelope import children
from envelope.web.hanging_up import client_has_hung_up
from projects.process_cache import ProcessCache
from reports.pdf import worker
from reports.pdf.booklet import Booklet, Progress

# The time is for each part, and again for binding them. A process that ends its part soon after a hang-up stays warm.
LIMITS = children.Limits(seconds=120, megabytes=4000, low_priority=True, seconds_after_hang_up=1)
# The parent keeps them, so that they serve all its printing processes and outlive each. A chapter takes under 100 kB.
LAID_OUT: ProcessCache[bytes] = ProcessCache(most_bytes=16_000_000)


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
                laid_out = self._laid_out(str.__str__(part), booklet.stylesheets, seconds)  # no SafeString: no Django
                self._child.call(worker.add, opening, laid_out, seconds=seconds)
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

    def _laid_out(self, part: str, stylesheets: tuple[str, ...], seconds: float) -> bytes:
        key = sha256(part.encode(errors="surrogatepass")).digest(), stylesheets
        if (laid_out := LAID_OUT.recall(key)) is None:
            laid_out = self._child.call(worker.lay_out, part, stylesheets, seconds=seconds)
            LAID_OUT.keep(key, laid_out, len(laid_out))
        return laid_out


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
