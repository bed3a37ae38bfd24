"""The files for a designer's other programs. The server makes each in a child process of its own."""

from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager

from envelope import children
from envelope.engine import ProjectResult
from envelope.web.language import voice
from envelope.web.threads import NoThreadToSpareError, slow_work
from reports import export_worker
from reports.cad.plates import drawing_of
from reports.pdf import Booklet, PrinterBusyError, PrintingError, Progress, TooLargeToPrintError

# The time is for each part of a report. A drawing is one call, and gets more by its size.
LIMITS = children.Limits(seconds=120, megabytes=4000, low_priority=True, seconds_after_hang_up=0)
_SECONDS_A_SHAPE = 0.01


def dxf_in_child(result: ProjectResult) -> bytes:
    """In the active language. Raises PrintingError."""
    drawing = drawing_of(result, voice())
    seconds = LIMITS.seconds + _SECONDS_A_SHAPE * sum(len(group.shapes) for group in drawing.groups)
    with _child() as child:
        return child.call(export_worker.write_dxf, drawing, seconds=seconds)


def word_in_child(booklet: Booklet, parts: Iterable[str], progress: Progress | None = None) -> bytes:
    """A `Printer` that gives a DOCX. Raises PrintingError."""
    with _child() as child:
        child.call(export_worker.begin_docx, booklet)
        for done, part in enumerate(parts, start=1):
            child.call(export_worker.add_to_docx, str.__str__(part))  # no SafeString: no Django
            if progress:
                progress(done)
        return child.call(export_worker.finish_docx)


@contextmanager
def _child() -> Iterator[children.Child]:
    try:
        with slow_work(), closing(children.Child(export_worker.__name__, LIMITS)) as child:
            yield child
    except NoThreadToSpareError as error:
        raise PrinterBusyError("The remaining threads are kept for typing.") from error
    except children.OutOfMemoryError as error:
        raise TooLargeToPrintError(str(error)) from error
    except children.ChildError as error:
        raise PrintingError(str(error)) from error
