"""Elements of Word's XML for which python-docx has no interface."""

from typing import Any

from docx.oxml import OxmlElement
from docx.oxml.ns import qn


def element(tag: str, *children: Any, **attributes: object) -> Any:
    """`element("jc", val="right")` is `<w:jc w:val="right"/>`. Word insists on the schema's order of children."""
    made = OxmlElement(f"w:{tag}", {qn(f"w:{name}"): str(value) for name, value in attributes.items()})
    made.extend(children)
    return made


def twips(mm: float) -> int:
    return round(mm / 25.4 * 1440)


def line(side: str, colour: str, eighths: int, space: int = 0) -> Any:
    """A border, whose width is in eighths of a point."""
    return element(side, val="single", sz=eighths, space=space, color=colour)
