"""Lay out each part alone and bind the pages, since WeasyPrint's time and memory grow faster than a document does."""

import io
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime
from html import escape

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import BooleanObject, NameObject, TextStringObject

from reports.pdf.booklet import Booklet, Progress
from reports.pdf.layout import lay_out
from reports.pdf.stamp import stamp

_LABELS_AT_ONCE = 100


class Binder:
    def __init__(self, booklet: Booklet) -> None:
        self._booklet = booklet
        self._writer = PdfWriter()

    def add(self, html: str) -> None:
        part = _lay_out(html, self._booklet.stylesheets)
        self._writer.append(part)
        self._writer.reset_translation(part)  # or the writer would keep each part's reader alive

    def finish(self) -> bytes:
        booklet, writer = self._booklet, self._writer
        for page, label in zip(writer.pages, self._page_labels(), strict=True):
            stamp(writer, page, label)
        for name, content in booklet.attachments.items():
            writer.add_attachment(name, content)
        described = {"/Title": booklet.title, "/Author": booklet.author, "/Subject": booklet.subject}
        made = {"/Creator": booklet.creator, "/CreationDate": f"{datetime.now(UTC):D:%Y%m%d%H%M%SZ}"}
        writer.add_metadata({key: value for key, value in (described | made).items() if value})
        writer.root_object[NameObject("/Lang")] = TextStringObject(booklet.language)
        writer.create_viewer_preferences()[NameObject("/DisplayDocTitle")] = BooleanObject(True)
        output = io.BytesIO()
        writer.write(output)
        return output.getvalue()

    def _page_labels(self) -> Iterator[PageObject]:
        """One small page per "page n of m", which no part could know while it was laid out."""
        pages = len(self._writer.pages)
        labels = [escape(self._booklet.page_label % {"page": page + 1, "pages": pages}) for page in range(pages)]
        for start in range(0, pages, _LABELS_AT_ONCE):
            html = "".join(f'<p class="folio">{label}</p>' for label in labels[start : start + _LABELS_AT_ONCE])
            yield from _lay_out(f'<html class="folios">{html}</html>', ()).pages


def print_here(booklet: Booklet, parts: Iterable[str], progress: Progress | None = None) -> bytes:
    """A `Printer` for commands, which have the process to themselves."""
    binder = Binder(booklet)
    for done, part in enumerate(parts, start=1):
        binder.add(part)
        if progress:
            progress(done)
    return binder.finish()


def _lay_out(html: str, stylesheets: tuple[str, ...]) -> PdfReader:
    return PdfReader(io.BytesIO(lay_out(html, stylesheets).write_pdf()))
