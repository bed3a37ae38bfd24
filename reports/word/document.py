"""One Word document in the making: its page, its header and footer, and the parts of the report in turn."""

import io
import re
from collections.abc import Iterable
from datetime import UTC, datetime
from typing import Any

import docx
from docx.enum.text import WD_TAB_ALIGNMENT
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.shared import Mm

from reports.pdf.booklet import Booklet, Progress
from reports.word.flow import Flow, Look, Resources
from reports.word.markup import Part, read_part
from reports.word.ooxml import element
from reports.word.pictures import pictures_of
from reports.word.styles import set_styles

_PAGE_MM, _MARGIN_MM = (210, 297), 20
_TEXT_MM = _PAGE_MM[0] - 2 * _MARGIN_MM
_FIELDS = {"%(page)s": "PAGE", "%(pages)s": "NUMPAGES"}
_LONGEST_PROPERTY = 255
_WORD_2013 = 15  # an older document opens in compatibility mode


class WordReport:
    def __init__(self, booklet: Booklet) -> None:
        self._booklet, self._document = booklet, docx.Document()
        self._section = section = self._document.sections[0]
        section.page_width, section.page_height = map(Mm, _PAGE_MM)
        section.left_margin = section.right_margin = section.top_margin = section.bottom_margin = Mm(_MARGIN_MM)
        section.header_distance = section.footer_distance = Mm(_MARGIN_MM / 2)
        set_styles(self._document, booklet.language)
        self._describe()
        self._resources, self._is_empty = Resources(self._document), True

    def add(self, html: str) -> None:
        """A part begins a page, as it does in the PDF."""
        part = read_part(html)
        self._resources.pictures = pictures_of(part, self._booklet.stylesheets)
        flow = Flow(self._resources, _TEXT_MM)
        flow.add(part.body, Look())
        flow.end_with_paragraph()
        if self._is_empty:
            self._set_margins_text(part)
        else:
            flow.blocks[0].xpath("descendant-or-self::w:p")[0].pPr.pageBreakBefore_val = True
        self._is_empty = False
        page_setup = self._document.element.body[-1]
        for block in flow.blocks:
            page_setup.addprevious(block)

    def finish(self) -> bytes:
        output = io.BytesIO()
        self._document.save(output)
        return output.getvalue()

    def _describe(self) -> None:
        booklet, properties = self._booklet, self._document.core_properties
        for name in ("title", "author", "subject", "language"):
            setattr(properties, name, getattr(booklet, name)[:_LONGEST_PROPERTY])
        properties.comments, properties.last_modified_by = "", booklet.creator
        properties.created = properties.modified = datetime.now(UTC)
        for mode in self._document.settings.element.xpath("w:compat/w:compatSetting[@w:name='compatibilityMode']"):
            mode.attrib.update(element("compatSetting", val=_WORD_2013).attrib)
        relations = self._document.part.package.rels
        for key in [key for key, each in relations.items() if each.reltype == RELATIONSHIP_TYPE.THUMBNAIL]:
            del relations[key]  # it shows python-docx's template

    def _set_margins_text(self, part: Part) -> None:
        self._section.header.paragraphs[0].text = part.header
        footer: Any = self._section.footer.paragraphs[0]
        footer.paragraph_format.tab_stops.add_tab_stop(Mm(_TEXT_MM), WD_TAB_ALIGNMENT.RIGHT)
        footer.add_run(f"{part.footer}\t")
        for piece in filter(None, re.split(r"(%\(pages?\)s)", self._booklet.page_label)):
            if piece in _FIELDS:
                footer._p.append(element("fldSimple", footer.add_run("1")._r, instr=_FIELDS[piece]))
            else:
                footer.add_run(piece)


def word_here(booklet: Booklet, parts: Iterable[str], progress: Progress | None = None) -> bytes:
    """A `Printer` that gives a DOCX, for commands, which have the process to themselves."""
    report = WordReport(booklet)
    for done, part in enumerate(parts, start=1):
        report.add(part)
        if progress:
            progress(done)
    return report.finish()
