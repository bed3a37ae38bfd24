"""The styles. Headings, captions and lists use Word's own, so pasted text takes on its new document's look."""

from typing import Any, NamedTuple

from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.shared import Pt, RGBColor

from reports.word.ooxml import element, line, twips

FONT = "Arial"
TABLE_POINTS = 8
CELL_PADDING_MM = 1.2
RULED_TABLE, PLAIN_TABLE = "Envelope Table", "Envelope Plain Table"

_INK, _MUTED, _RULE = "1A2233", "566078", "D5D9E1"
_GREEN, _RED, _AMBER = "14733A", "BB2222", "825500"
_LOCALES = {"cs": "cs-CZ", "en": "en-GB"}


class _Look(NamedTuple):
    points: float | None = None
    before: float = 0
    after: float = 4
    bold: bool = False
    colour: str = ""
    shade: str = ""
    bar: str = ""  # down its left side, since tints look alike in grey print
    leads: bool = False  # it stays with what follows


_PARAGRAPHS = {
    "Normal": _Look(9.5, 3, 3),
    "Title": _Look(20, 0, 8, True, _INK, leads=True),
    "Subtitle": _Look(11, 6, 2, True, "1D5FD1", leads=True),
    "Heading 1": _Look(14, 14, 4, True, _INK, leads=True),
    "Heading 2": _Look(11, 8, 3, True, _INK, leads=True),
    "Heading 3": _Look(9.5, 7, 2, True, _INK, leads=True),
    "Heading 4": _Look(8.5, 4, 1, True, _INK, leads=True),
    "Caption": _Look(8, 4, 3, colour=_MUTED),
    "List Bullet": _Look(None, 0, 2),
    "List Number": _Look(None, 0, 2),
    "List Continue": _Look(None, 0, 2),
    "Header": _Look(8, 0, 0, colour=_MUTED),
    "Footer": _Look(8, 0, 0, colour=_MUTED),
    "Envelope Picture": _Look(None, 7, 2),
    "Envelope Table Text": _Look(TABLE_POINTS, 1, 1),
    "Envelope Table Heading": _Look(TABLE_POINTS, 1, 1, True, leads=True),
    "Envelope Table Gap": _Look(2, 0, 0),
    "Envelope Fine Print": _Look(8, 2, 2),
    "Envelope Note": _Look(7.5, 3, 2, colour=_MUTED),
    "Envelope Remark": _Look(9, 4, 3, bar="C9A24A"),
    "Envelope Notice": _Look(9, 6, 6, True, _AMBER, "FDF4DC"),
    "Envelope Conclusion": _Look(9, 6, 6, shade="FDF4DC"),
    "Envelope Conclusion Passes": _Look(9, 6, 6, shade="E6F4EA"),
    "Envelope Conclusion Fails": _Look(9, 6, 6, shade="FDECEC", bar=_RED),
}
_CHARACTERS = {
    "Envelope Small": _Look(7, colour=_MUTED),
    "Envelope Muted": _Look(colour=_MUTED),
    "Envelope Passes": _Look(colour=_GREEN),
    "Envelope Fails": _Look(colour=_RED),
    "Envelope Not Assessed": _Look(colour=_AMBER),
}


def style_id(name: str) -> str:
    """As python-docx makes it. Asking it by name searches all the styles each time."""
    return name.replace(" ", "")


def set_styles(document: Document, language: str) -> None:
    styles = document.styles
    defaults = styles.element.xpath("w:docDefaults/w:rPrDefault/w:rPr")[0]
    fonts = element("rFonts", ascii=FONT, hAnsi=FONT, cs=FONT, eastAsia=FONT)
    defaults[:] = [fonts, element("sz", val=20), element("lang", val=_LOCALES[language])]
    for name, look in _PARAGRAPHS.items():
        style = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        if name != "Normal":
            style.base_style = styles["Normal"]
        _set_font(style, look)
        _set_paragraph(style, look)
    for name, look in _CHARACTERS.items():
        _set_font(styles.add_style(name, WD_STYLE_TYPE.CHARACTER), look)
    rules = element("tblBorders", line("top", _INK, 6), line("bottom", _RULE, 4), line("insideH", _RULE, 4))
    under_headings = element("tcPr", element("tcBorders", line("bottom", _INK, 6)))
    ruled, plain = (styles.add_style(name, WD_STYLE_TYPE.TABLE).element for name in (RULED_TABLE, PLAIN_TABLE))
    ruled.append(element("tblPr", rules, _padding(CELL_PADDING_MM)))
    ruled.append(element("tblStylePr", under_headings, type="firstRow"))
    plain.append(element("tblPr", _padding(0)))


def _padding(left_mm: float) -> Any:
    left, right = element("left", w=twips(left_mm), type="dxa"), element("right", w=twips(CELL_PADDING_MM), type="dxa")
    return element("tblCellMar", left, right)


def _set_font(style: Any, look: _Look) -> None:
    style.element.get_or_add_rPr().clear()  # of the template's theme fonts and colours
    style.font.size, style.font.bold = look.points and Pt(look.points), look.bold or None
    if look.colour:
        style.font.color.rgb = RGBColor.from_string(look.colour)


def _set_paragraph(style: Any, look: _Look) -> None:
    properties = style.element.get_or_add_pPr()
    properties[:] = properties.xpath("w:numPr | w:outlineLvl")
    layout = style.paragraph_format
    layout.space_before, layout.space_after, layout.line_spacing = Pt(look.before), Pt(look.after), 1
    layout.keep_with_next, layout.keep_together = look.leads or None, bool(look.shade) or None
    if look.shade or look.bar:
        sides = ("top", "left", "bottom", "right") if look.shade else ("left",)
        lines = [
            line(side, look.bar, 18, 4) if look.bar and side == "left" else line(side, look.shade, 4, 4)
            for side in sides
        ]
        properties.spacing.addprevious(element("pBdr", *lines))
        layout.left_indent = layout.right_indent = Pt(5)
    if look.shade:
        properties.spacing.addprevious(element("shd", val="clear", color="auto", fill=look.shade))
