from xml.etree import ElementTree as ET

import pytest

from envelope import drawing
from envelope.engine import assess, load
from envelope.engine.solver import never_solve
from envelope.voice import ENGLISH
from tests.builders import BRICK, WOOL, assembly, project, solid
from tests.drawing.reading import box, named


def drawn(kind, **bridge):
    """The pieces of metal, and the 100 mm layer that holds them."""
    source = project(assembly(solid(200, BRICK), solid(100, WOOL, **{kind: {"conductivity": 50, **bridge}})))
    root = ET.fromstring(drawing.section_svg(assess(load(source), never_solve).assemblies[0], ENGLISH))
    return [box(piece) for piece in named(root, kind)[0]], box(named(root, "outline")[1])


@pytest.mark.parametrize(("shape", "sheets"), [("C", 5), ("U", 3), ("Z", 3)])
def test_two_profiles_span_their_layer(shape, sheets):
    pieces, layer = drawn("profile", shape=shape, width_mm=50, sheet_mm=0.6, spacing_mm=600)
    assert len(pieces) == 2 * sheets
    assert max(piece.width for piece in pieces) == pytest.approx(layer.width + 2, abs=0.3)


def test_a_dowel_is_anchored_behind_its_layer_and_its_head_is_recessed():
    (shank, head), layer = drawn("dowels", per_m2=6, diameter_mm=5, anchor_mm=50, recess_mm=20)
    per_mm = (layer.width + 2) / 100
    assert (shank.left, head.right) == pytest.approx((layer.left - 50 * per_mm, layer.right - 20 * per_mm), abs=1.2)


def test_a_bracket_stands_on_its_pad():
    (pad, foot, *_), layer = drawn("brackets", per_m2=2, height_mm=80, sheet_mm=3, pad_mm=10)
    assert (pad.left, foot.left) == pytest.approx((layer.left - 1, pad.right), abs=0.2)
