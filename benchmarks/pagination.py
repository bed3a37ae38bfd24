"""Whether a report of `visitor.walls` is whole: read back from the PDF, page by page."""

import io
from collections.abc import Iterator
from typing import Any

from pypdf import PdfReader

from benchmarks.claims import Claims


def check_report(pdf: bytes, walls: int, claims: Claims) -> None:
    reader = PdfReader(io.BytesIO(pdf))
    pages = [_squeezed(page.extract_text()) for page in reader.pages]
    numbered = all(f"Page{number}of{len(pages)}" in page for number, page in enumerate(pages, start=1))
    claims.check(numbered, f"each of {len(pages)} pages bears its number and the total")

    marks = [(str(each.title), reader.get_destination_page_number(each) or 0) for each in _flat(reader.outline)]
    chapters = [(title, page) for title, page in marks if ". Wall " in title]
    names = [f"Wall {number + 1:03}" for number in range(walls)]
    # Past the table of all walls, a name first appears where its chapter starts.
    first = chapters[0][1] if chapters else 0
    starts = [next((at for at in range(first, len(pages)) if _squeezed(name) in pages[at]), None) for name in names]
    expected = [(f"{number}. {name}", at) for number, (name, at) in enumerate(zip(names, starts, strict=True), 1)]
    places = [page for _title, page in marks]
    lead_there = all(_squeezed(title) in pages[page] for title, page in marks) and places == sorted(places)
    claims.check(
        first > 0 and chapters == expected and lead_there,
        f"{len(marks)} bookmarks, {len(chapters)} of them chapters, are in order and lead to their headings",
    )


def _squeezed(text: str) -> str:
    return "".join(text.split())


def _flat(outline: list[Any]) -> Iterator[Any]:
    for each in outline:
        yield from _flat(each) if isinstance(each, list) else [each]
