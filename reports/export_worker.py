"""What an export's child process is called to do. The web process names these functions, and imports no library."""

from typing import TYPE_CHECKING

from reports.cad.shapes import Drawing
from reports.pdf.booklet import Booklet

if TYPE_CHECKING:
    from reports.word.document import WordReport

_reports: list["WordReport"] = []  # the one in the making


def write_dxf(drawing: Drawing) -> bytes:
    from reports.cad import dxf

    return dxf.write_dxf(drawing)


def begin_docx(booklet: Booklet) -> None:
    from reports.word.document import WordReport

    _reports[:] = [WordReport(booklet)]


def add_to_docx(part: str) -> None:
    _reports[0].add(part)


def finish_docx() -> bytes:
    return _reports.pop().finish()
