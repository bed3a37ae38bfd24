"""Reading a drawing back."""

import re
from itertools import combinations
from xml.etree import ElementTree as ET

import pytest

from envelope import drawing
from envelope.drawing.canvas.labels import text_width
from envelope.drawing.canvas.svg import Box

PAPERS = pytest.mark.parametrize("paper", [drawing.WIDE, drawing.NARROW], ids=["wide", "narrow"])


def named(root, name):
    return [each for each in root.iter() if name in each.get("class", "").split()]


def words(root):
    return ["".join(each.itertext()).replace("\xa0", " ") for each in root.iterfind(".//{*}text")]


def box(group):
    rect = group if group.tag.endswith("rect") else group.find("{*}rect")
    x, y, width, height = (float(rect.get(key)) for key in ("x", "y", "width", "height"))
    return Box(x, y, x + width, y + height)


def figures(path):
    return [float(each) for each in re.findall(r"[\d.]+", path.get("d"))]


def text_box(text):
    width, y = text_width("".join(text.itertext())), float(text.get("y"))
    left = float(text.get("x")) - width * {"start": 0, "middle": 0.5, "end": 1}[text.get("text-anchor")]
    return Box(left + 1, y - 8, left + width - 1, y)


def assert_legible(root):
    source = ET.tostring(root, encoding="unicode")
    assert not re.search(r"\b(nan|inf)\b|style=|--\d", source)
    assert set(re.findall(r"url\(#(.*?)\)", source)) <= {each.get("id") for each in root.iter()}
    if not named(root, "area"):
        sheet = Box(*map(float, root.get("viewBox").split()))
        boxes = [(text.text, text_box(text)) for text in root.iterfind(".//{*}text")]
        assert [text for text, each in boxes if not sheet.holds(each)] == []
        assert [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)] == []
