"""HTML elements into Word's paragraphs and tables. An unknown tag keeps its text, so nothing is ever lost."""

import io
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import Any

from docx.document import Document
from docx.oxml.shape import CT_Inline
from docx.shared import Mm
from lxml.html import HtmlElement

from reports.word.columns import column_widths, span_of
from reports.word.lists import INDENT_MM, LEVELS, Numbering
from reports.word.ooxml import element, line, twips
from reports.word.pictures import Picture
from reports.word.styles import CELL_PADDING_MM, PLAIN_TABLE, RULED_TABLE, style_id

# Each of these tables is asked for an element's tag and for its classes, and its first entry that fits holds.
_PARAGRAPH_STYLES = {
    "h1": "Title",
    "h2": "Heading 1",
    "h3": "Heading 2",
    "h4": "Heading 3",
    "h5": "Heading 4",
    "h6": "Heading 4",
    ".kicker": "Subtitle",
    "figcaption": "Caption",
    ".caption": "Caption",
    "figure": "Envelope Picture",
    ".verdict-pass": "Envelope Conclusion Passes",
    ".verdict-fail": "Envelope Conclusion Fails",
    ".conclusion": "Envelope Conclusion",
    ".notice": "Envelope Notice",
    ".remark": "Envelope Remark",
    ".method": "Envelope Fine Print",
    ".listed": "Envelope Fine Print",
    ".note": "Envelope Note",
    ".footnotes": "Envelope Note",
    ".traits": "Envelope Note",
}
_CHARACTER_STYLES = {
    ".pass": "Envelope Passes",
    ".fail": "Envelope Fails",
    ".not_assessed": "Envelope Not Assessed",
    "small": "Envelope Small",
    ".aside": "Envelope Small",
    ".stated-note": "Envelope Small",
    ".label": "Envelope Muted",
    ".uncounted": "Envelope Muted",
}
_ALIGNMENTS = {
    ".words": "left",
    **dict.fromkeys([".number", ".figures"], "right"),
    **dict.fromkeys(["figure", ".centred", ".outcome"], "center"),
}
_POSITIONS = {"sub": "subscript", "sup": "superscript"}
_BOLD = {"b", "strong", ".strong", ".outcome", ".office", ".stated-value"}
_ITALIC = {"i", "em"}
_LEADING = {".caption", ".traits", ".continued"}  # they stay with what follows
_BLOCKS = {
    *("address", "article", "aside", "blockquote", "body", "div", "footer", "header", "hr", "p", "pre", "section"),
    *("h1", "h2", "h3", "h4", "h5", "h6", "figure", "figcaption"),
    *("dl", "dt", "dd", "ol", "ul", "li", "table", "caption", "tr", "th", "td"),
}
_UNRULED = {"steps", "facts", "beside", "signature"}
_MOST_ROWS_ON_ONE_PAGE, _SHORT_ROW_LETTERS = 15, 1500
_ROOM_TO_SIGN_MM, _LINES_WITH_A_SIGNATURE = 25, 3
_SPACES = re.compile(r"[ \t\r\n]+")


@dataclass(frozen=True)
class Look:
    """What an element passes down to those within it."""

    style: str = "Normal"
    alignment: str = ""
    leads: bool = False
    level: int = -1  # of the list that it is in
    list_id: int = 0
    character_style: str = ""
    is_bold: bool = False
    is_italic: bool = False
    position: str = ""


class Resources:
    """What all the flows of one document share."""

    def __init__(self, document: Document) -> None:
        self.numbering = Numbering(document)
        self.pictures: Mapping[HtmlElement, Picture] = {}
        self._part, self._ids = document.part, count(1)

    def inline(self, picture: Picture, widest_mm: float) -> Any:
        # python-docx's own add_picture searches the whole document for a free id each time.
        relation, _image = self._part.get_or_add_image(io.BytesIO(picture.png))
        number, scale = next(self._ids), min(widest_mm / picture.width_mm, 1)
        size = Mm(picture.width_mm * scale), Mm(picture.height_mm * scale)
        inline = CT_Inline.new_pic_inline(number, relation, f"picture-{number}.png", *size)
        inline.attrib.update(dict.fromkeys(["distT", "distB", "distL", "distR"], "0"))
        inline.docPr.set("descr", picture.description)
        return inline


class Flow:
    """The blocks of a page or of a cell. A paragraph opens with its first word, so none is left empty."""

    def __init__(self, resources: Resources, width_mm: float) -> None:
        self.blocks: list[Any] = []
        self._resources, self._width_mm = resources, width_mm
        self._paragraph: Any = None
        self._gap = ""  # a space or a line break that counts only if more follows
        self._starts_item = False

    def add(self, source: HtmlElement, outer: Look) -> None:
        look, is_block = _look_of(source, outer), source.tag in _BLOCKS
        if is_block:
            self._paragraph = None
        if source.tag == "table":
            self._add_table(source, look)
        elif picture := self._resources.pictures.get(source):
            self._run(look).append(element("drawing", self._resources.inline(picture, self._width_mm)))
            self._gap = " "
        else:
            self._add_contents(source, self._in_list(source, look))
        if is_block:
            self._paragraph = None

    def end_with_paragraph(self) -> None:
        """Word joins two tables that touch, and a cell must end with a paragraph."""
        if not self.blocks or self.blocks[-1].tag.endswith("}tbl"):
            self._open(Look("Envelope Table Gap"))
            self._paragraph = None

    def _in_list(self, source: HtmlElement, look: Look) -> Look:
        self._starts_item |= source.tag == "li"
        if source.tag not in {"ul", "ol"}:
            return look
        level, start = min(look.level + 1, LEVELS - 1), int(source.get("start", 1)) if source.tag == "ol" else None
        style = "List Bullet" if start is None else "List Number"
        return replace(look, style=style, level=level, list_id=self._resources.numbering.new_list(level, start))

    def _add_contents(self, source: HtmlElement, look: Look) -> None:
        if source.tag in {"br", "small"}:
            self._gap = "\n"
        self._write(source.text, look)
        for child in source:
            if isinstance(child.tag, str):  # and so no comment
                self.add(child, look)
            self._write(child.tail, look)
        if source.tag == "li" and self._starts_item:  # an empty item still takes its number
            self._open(look)
        if source.tag == "small":
            self._gap = "\n"

    def _write(self, text: str | None, look: Look) -> None:
        text = _SPACES.sub(" ", text or "")
        if text.startswith(" "):
            self._gap = self._gap or " "
        if words := text.strip(" "):
            self._run(look).add_t(words)
            self._gap = " " * text.endswith(" ")

    def _run(self, look: Look) -> Any:
        if self._paragraph is None:
            self._open(look)
        marks = [
            look.character_style and element("rStyle", val=style_id(look.character_style)),
            look.is_bold and element("b"),
            look.is_italic and element("i"),
            look.position and element("vertAlign", val=look.position),
        ]
        if self._gap:
            self._paragraph.add_r().text, self._gap = self._gap, ""
        run = element("r", element("rPr", *(each for each in marks if each not in {"", False})))
        self._paragraph.append(run)
        return run

    def _open(self, look: Look) -> None:
        continues_item = look.level >= 0 and not self._starts_item
        properties = element("pPr", element("pStyle", val=style_id("List Continue" if continues_item else look.style)))
        if look.leads:
            properties.append(element("keepNext"))
        if continues_item:
            properties.append(element("ind", left=twips(INDENT_MM * (look.level + 1))))
        elif self._starts_item:
            properties.append(element("numPr", element("ilvl", val=look.level), element("numId", val=look.list_id)))
        if look.alignment:
            properties.append(element("jc", val=look.alignment))
        self._paragraph, self._gap, self._starts_item = element("p", properties), "", False
        self.blocks.append(self._paragraph)

    def _add_table(self, table: HtmlElement, look: Look) -> None:
        for caption in table.iterchildren("caption"):
            self.add(caption, Look("Caption", leads=True))
        rows = table.xpath("tr[th or td] | */tr[th or td]")
        if not rows:
            return
        if self.blocks:
            self.end_with_paragraph()
        widths = column_widths(table, list(map(_cells, rows)), self._width_mm)
        is_ruled, headings = _UNRULED.isdisjoint(table.classes), table.xpath("thead/tr")
        properties = element(
            "tblPr",
            element("tblStyle", val=style_id(RULED_TABLE if is_ruled else PLAIN_TABLE)),
            element("tblW", w=5000, type="pct"),  # so that it fits the page that it is pasted into
            element("tblLayout", type="fixed"),
            element("tblLook", val="0620" if headings else "0600", firstRow=int(bool(headings)), noHBand=1, noVBand=1),
        )
        made = element("tbl", properties, element("tblGrid", *(element("gridCol", w=twips(each)) for each in widths)))
        is_kept_whole = is_ruled and len(rows) <= _MOST_ROWS_ON_ONE_PAGE
        text_style = "Normal" if "beside" in table.classes else "Envelope Table Text"
        for row in rows:
            style = "Envelope Table Heading" if row in headings else text_style
            inner = _look_of(
                row, Look(style, look.alignment, leads=look.leads or (is_kept_whole and row is not rows[-1]))
            )
            marks = [element("cantSplit")] if _fits_a_page(row) else []
            marks += [element("tblHeader")] if row in headings else []
            made.append(element("tr", element("trPr", *marks), *self._cells(row, widths, inner)))
        if "signature" in table.classes:
            self._leave_room_to_sign(made)
        self.blocks.append(made)

    def _cells(self, row: HtmlElement, widths: Sequence[float], look: Look) -> Iterator[Any]:
        column = 0
        for cell in _cells(row):
            span = span_of(cell)
            width, column = sum(widths[column : column + span]), column + span
            flow = Flow(self._resources, width - 2 * CELL_PADDING_MM)
            flow.add(cell, look)
            if not flow.blocks:
                flow._open(look)
            flow.end_with_paragraph()
            spanning = [element("gridSpan", val=span)] if span > 1 else []
            yield element("tc", element("tcPr", element("tcW", w=twips(width), type="dxa"), *spanning), *flow.blocks)

    def _leave_room_to_sign(self, table: Any) -> None:
        """Nobody should sign an empty page, so the last lines above come along."""
        for block in self.blocks[-_LINES_WITH_A_SIGNATURE:]:
            for properties in block.xpath("w:pPr"):
                properties.keepNext_val = True
        self._open(Look(leads=True))
        self._paragraph.pPr.append(element("spacing", after=twips(_ROOM_TO_SIGN_MM)))
        for cell in table.xpath("w:tr[1]/w:tc[.//w:t]"):
            cell.tcPr.append(element("tcBorders", line("top", "auto", 4)))


def _cells(row: HtmlElement) -> list[HtmlElement]:
    return list(row.iterchildren("th", "td"))


def _fits_a_page(row: HtmlElement) -> bool:
    """For certain. Word cuts off the end of a longer row that may not be split."""
    return len(row.text_content()) <= _SHORT_ROW_LETTERS and not row.find_class("prose")


def _look_of(source: HtmlElement, outer: Look) -> Look:
    names = {source.tag, *(f".{name}" for name in source.get("class", "").split())}

    def first(table: Mapping[str, str], inherited: str) -> str:
        return next((value for name, value in table.items() if name in names), inherited)

    # A conclusion is never read apart from its checks.
    is_checked = source.getnext() is not None and bool(source.xpath("parent::div[@class='verdict']"))
    has_caption = source.tag == "svg" and source.getparent().find("figcaption") is not None
    return replace(
        outer,
        style=first(_PARAGRAPH_STYLES, outer.style) if source.tag in _BLOCKS else outer.style,
        alignment=first(_ALIGNMENTS, outer.alignment),
        leads=outer.leads or is_checked or not names.isdisjoint(_LEADING) or has_caption,
        character_style=first(_CHARACTER_STYLES, outer.character_style),
        is_bold=outer.is_bold or not names.isdisjoint(_BOLD),
        is_italic=outer.is_italic or not names.isdisjoint(_ITALIC),
        position=first(_POSITIONS, outer.position),
    )
