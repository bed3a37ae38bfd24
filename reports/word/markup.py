"""A part's HTML as a tree, without what only the PDF shows, and with tables where the PDF uses floats."""

import re
import unicodedata
from itertools import groupby
from typing import NamedTuple

from lxml.html import HtmlElement, document_fromstring
from lxml.html.builder import CLASS, TABLE, TD, TR

_HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")

_SVG = re.compile(r"<svg\b.*?</svg>", re.DOTALL)
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Part(NamedTuple):
    body: HtmlElement
    header: str
    footer: str
    drawings: dict[HtmlElement, str]  # the SVG that each empty <svg> in the body stands for


def read_part(html: str) -> Part:
    html = _NOT_IN_XML.sub(" ", unicodedata.normalize("NFC", html))
    body = document_fromstring(_SVG.sub("<svg></svg>", html)).body
    drawings = dict(zip(body.iter("svg"), _SVG.findall(html), strict=True))
    header, footer = (_taken(body, name) for name in ("running-header", "running-footer"))
    _taken(body, "pdf-only")
    for parent in dict.fromkeys(step.getparent() for step in body.find_class("step")):
        _tabulate_steps(parent)
    for block in (*body.find_class("card"), *body.find_class("side-by-side")):
        _put_beside_figure(block)
    return Part(body, header, footer, {each: drawings[each] for each in body.iter("svg")})


def _taken(body: HtmlElement, name: str) -> str:
    found = body.find_class(name)
    for each in found:
        each.drop_tree()
    return " ".join(word for each in found for word in each.text_content().split())


def _tabulate_steps(parent: HtmlElement) -> None:
    """Each step of a calculation becomes a row: its label, and its equation."""
    for are_steps, run in groupby(list(parent), lambda child: "step" in child.classes):
        if are_steps:
            steps, table = list(run), TABLE(CLASS("steps"))
            steps[0].addprevious(table)
            for step in steps:
                for answer in step.iter("b"):
                    answer.text = answer.text and answer.text.replace(" ", "\N{NBSP}")
                labels = step.find_class("label")
                for label in labels:
                    label.drop_tree()
                    label.tail = None
                table.append(TR(TD(*labels), TD(step)))


def _put_beside_figure(block: HtmlElement) -> None:
    """Headings stay outside the table, or Word's navigation would not list them."""
    figure = block.find("figure")
    if figure is not None:
        rest = [child for child in block if child is not figure and child.tag not in _HEADINGS]
        kind = "beside beside-small" if "card" in block.classes else "beside"
        block.append(TABLE(CLASS(kind), TR(TD(figure), TD(*rest))))
