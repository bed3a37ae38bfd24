"""What runs in the child process that turns a PDF's pages into pictures. It holds one PDF at a time."""

from io import BytesIO
from typing import Any

_held: list[Any] = []


def open_pdf(pdf: bytes) -> list[tuple[int, int]]:
    """The width and height of each page, in points."""
    import pypdfium2

    while _held:
        _held.pop().close()
    _held.append(document := pypdfium2.PdfDocument(pdf))
    return [(round(width), round(height)) for width, height in map(document.get_page_size, range(len(document)))]


def draw(index: int, pixels: int) -> bytes:
    """A PNG that is so many pixels wide."""
    page, picture = _held[0][index], BytesIO()
    page.render(scale=pixels / page.get_width()).to_pil().save(picture, "PNG", compress_level=3)
    page.close()
    return picture.getvalue()
