"""Lay out each part alone and bind the pages, since WeasyPrint's time and memory grow faster than a document does."""

import io
from collections.abc import Iterable, Iterator
from functools import lru_cache
from html import escape

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import BooleanObject, NameObject

from reports.pdf.archival import empty_file
from reports.pdf.booklet import Booklet, Progress
from reports.pdf.layout import lay_out
from reports.pdf.stamp import stamp

_LABELS_AT_ONCE = 100


class Binder:
    def __init__(self, booklet: Booklet) -> None:
        self._booklet = booklet
        self._writer = PdfWriter(clone_from=_read(empty_file(booklet)), keep_initial_header=True)

    def add(self, laid_out: bytes) -> None:
        part = _read(laid_out)
        self._writer.append(part)
        self._writer.reset_translation(part)  # or the writer would keep each part's reader alive

    def finish(self) -> bytes:
        writer = self._writer
        if self._booklet.page_label:
            for page, label in zip(writer.pages, self._page_labels(), strict=True):
                stamp(writer, page, label)
        writer.create_viewer_preferences()[NameObject("/DisplayDocTitle")] = BooleanObject(True)
        output = io.BytesIO()
        writer.write(output)
        return output.getvalue()

    def _page_labels(self) -> Iterator[PageObject]:
        """One small page per "page n of m", which no part could know while it was laid out."""
        pages = len(self._writer.pages)
        labels = tuple(self._booklet.page_label % {"page": page + 1, "pages": pages} for page in range(pages))
        for start in range(0, pages, _LABELS_AT_ONCE):
            yield from _read(_laid_out_labels(labels[start : start + _LABELS_AT_ONCE])).pages


def print_here(booklet: Booklet, parts: Iterable[str], progress: Progress | None = None) -> bytes:
    """A `Printer` for commands, which have the process to themselves."""
    binder = Binder(booklet)
    for done, part in enumerate(parts, start=1):
        binder.add(lay_out(part, booklet.stylesheets))
        if progress:
            progress(done)
    return binder.finish()


@lru_cache(maxsize=32)
def _laid_out_labels(labels: tuple[str, ...]) -> bytes:
    """All reports of one length and language share them."""
    html = "".join(f'<p class="folio">{escape(label)}</p>' for label in labels)
    return lay_out(f'<html class="folios">{html}</html>', ())


def _read(pdf: bytes) -> PdfReader:
    return PdfReader(io.BytesIO(pdf))
