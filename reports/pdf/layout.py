"""One part's HTML as a PDF of its own."""

import re
import unicodedata
from typing import Any

from weasyprint import HTML, Document

from reports.pdf import assets
from reports.pdf.archival import conform_part
from reports.pdf.parsing import parse

BASE_STYLESHEET = "css/print.css"
STAND_IN = "\N{WHITE SQUARE}"
_SQUEEZES = ("tight", "tight tighter")
_SEPARATORS = re.compile("[\x85\u2028\u2029]")  # They come with pasted text, and WeasyPrint may fail on them.


def lay_out(html: str, stylesheets: tuple[str, ...]) -> bytes:
    """A character that no font has is printed as `STAND_IN`, since PDF/A forbids a font's own sign for one."""
    html = unicodedata.normalize("NFC", _SEPARATORS.sub(" ", html))
    unprintable: set[int] = set()
    while True:
        document = _fitted(html, stylesheets, unprintable)
        pdf: bytes = document.write_pdf(finisher=_finish)
        missing = {character for font in document.fonts.values() for character in font.missing}
        if missing <= unprintable:
            return pdf
        unprintable |= missing


def _fitted(html: str, stylesheets: tuple[str, ...], unprintable: set[int]) -> Document:
    """A part longer than its `<html data-most-pages>` is tried with tighter classes. If none helps, it stays plain."""
    source = _parse(html, unprintable)
    plain = _render(source, stylesheets)
    most_pages = source.etree_element.get("data-most-pages")
    if not most_pages or len(plain.pages) <= int(most_pages):
        return plain
    for classes in _SQUEEZES:
        source = _parse(html, unprintable)
        root = source.etree_element
        root.set("class", f"{root.get('class', '')} {classes}")
        if len((squeezed := _render(source, stylesheets)).pages) <= int(most_pages):
            return squeezed
    return plain


def _finish(_document: Document, pdf: Any) -> None:
    conform_part(pdf)
    # Each label and hatch of a drawing has its own resources, mostly empty. Binding would read and write them all.
    for each in pdf.objects:
        if isinstance(each, dict) and "ExtGState" in each:
            for kind in [kind for kind, resources in each.items() if not resources]:
                del each[kind]


def _parse(html: str, unprintable: set[int]) -> HTML:
    source = parse(html)
    if stand_ins := dict.fromkeys(unprintable, STAND_IN):
        for element in source.etree_element.iter():
            element.text = element.text and element.text.translate(stand_ins)
            element.tail = element.tail and element.tail.translate(stand_ins)
            element.attrib.update({name: value.translate(stand_ins) for name, value in element.items()})
    return source


def _render(source: HTML, stylesheets: tuple[str, ...]) -> Document:
    sheets = [assets.stylesheet(name) for name in (BASE_STYLESHEET, *stylesheets)]
    return source.render(stylesheets=sheets, font_config=assets.fonts())
