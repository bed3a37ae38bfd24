"""A part's drawings as PNG, at the size that the PDF gives them. Word's own SVG support has no patterns."""

import io
import re
from base64 import b64decode
from collections.abc import Iterator, Sequence
from html import escape, unescape
from typing import NamedTuple

import pypdfium2
from lxml.html import HtmlElement
from PIL import Image, ImageChops

from reports.pdf.layout import lay_out
from reports.word.markup import Part

_DOTS_PER_INCH = 220
_MM_PER_INCH, _POINTS_PER_INCH = 25.4, 72
_LOGO_MM = 55, 18
_LABEL = re.compile(r'<svg\b[^>]*?\baria-label="([^"]*)"')
_INLINE_PNG = "data:image/png;base64,"
_A_PAGE_EACH = ".picture { break-before: page; display: flow-root; } .picture * { border: 0 !important; }"


class Picture(NamedTuple):
    png: bytes
    width_mm: float
    height_mm: float
    description: str


def pictures_of(part: Part, stylesheets: Sequence[str]) -> dict[HtmlElement, Picture]:
    images = [each for each in part.body.iter("img") if each.get("src", "").startswith(_INLINE_PNG)]
    drawn = dict(zip(part.drawings, _rasterised(part.drawings, stylesheets), strict=True))
    return drawn | {each: _logo(each) for each in images}


def _logo(image: HtmlElement) -> Picture:
    png = b64decode(image.get("src").removeprefix(_INLINE_PNG))
    width, height = Image.open(io.BytesIO(png)).size
    per_dot = min(_LOGO_MM[0] / width, _LOGO_MM[1] / height, _MM_PER_INCH / 96)
    return Picture(png, width * per_dot, height * per_dot, image.get("alt") or "Logo")


def _rasterised(drawings: dict[HtmlElement, str], stylesheets: Sequence[str]) -> Iterator[Picture]:
    """Each is printed on a page of its own, in one pass, and cut out of it."""
    if not drawings:
        return
    html = "".join(f'<div class="picture">{_in_its_place(*each)}</div>' for each in drawings.items())
    pdf = lay_out(f"<style>{_A_PAGE_EACH}</style>{html}", tuple(stylesheets))
    with pypdfium2.PdfDocument(pdf) as pages:
        for page, svg in zip(pages, drawings.values(), strict=True):
            image = _cropped(page.render(scale=_DOTS_PER_INCH / _POINTS_PER_INCH).to_pil())
            png, label = io.BytesIO(), _LABEL.match(svg)
            image.save(png, "PNG", dpi=(_DOTS_PER_INCH,) * 2, compress_level=3)
            width, height = (dots / _DOTS_PER_INCH * _MM_PER_INCH for dots in image.size)
            yield Picture(png.getvalue(), width, height, unescape(label[1]) if label else "")


def _in_its_place(element: HtmlElement, svg: str) -> str:
    """Within empty copies of the figure and the blocks around it, whose classes give it its size."""
    for ancestor in element.iterancestors("figure", "div"):
        svg = f'<{ancestor.tag} class="{escape(ancestor.get("class", ""))}">{svg}</{ancestor.tag}>'
    return svg


def _cropped(page: Image.Image) -> Image.Image:
    left, top, right, bottom = ImageChops.invert(page).getbbox() or (2, 2, 3, 3)
    return page.crop((max(left - 2, 0), max(top - 2, 0), min(right + 2, page.width), min(bottom + 2, page.height)))
