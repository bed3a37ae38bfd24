import re
from dataclasses import replace
from functools import cache
from itertools import pairwise
from xml.etree import ElementTree as ET

import numpy as np
import pytest

from benchmarks.field_models import ISO_CASE_1, ISO_CASE_2, ISO_CASE_4, steel_studs, timber_studs, wall
from envelope import drawing
from envelope.drawing.solver.colours import HeatScale, heat_colour
from envelope.engine.solver import Block, Model, Room
from envelope.engine.solver.solve import solve
from envelope.voice import ENGLISH, Voice
from tests.drawing.reading import PAPERS, assert_legible, box, named, words

solved = cache(solve)
# 100 mm between surfaces held at 20 °C and 0 °C, so the temperature falls by 0.2 K in every millimetre.
SLAB = replace(wall([(100, 1)], [], (400,), 0), rooms=(Room("inside", 20, 0), Room("outside", 0, 0)))
BAR = replace(ISO_CASE_4, blocks=(*ISO_CASE_4.blocks[:3], replace(ISO_CASE_4.blocks[3], conductivity=0.3)))


def picture(model, voice=ENGLISH, **options):
    return ET.fromstring(drawing.field_svg(model, solved(model), voice, **options))


def points(path):
    return np.array(re.findall(r"(-?[\d.]+),(-?[\d.]+)", path.get("d")), float)


def lab(colour):
    """sRGB to CIELAB, by IEC 61966-2-1 and CIE 15."""
    rgb = np.frombuffer(bytes.fromhex(colour[1:]), np.uint8) / 255
    linear = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    matrix = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])
    x, y, z = np.cbrt(matrix @ linear / matrix.sum(axis=1))
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


def test_the_colours_step_evenly_in_colour_and_in_grey():
    steps = np.diff([lab(heat_colour(index / 21)) for index in range(22)], axis=0)
    lighter, distances = steps[:, 0], np.linalg.norm(steps, axis=1)
    assert lighter.min() > 2.5
    assert lighter.max() / lighter.min() < 1.25
    assert distances.max() / distances.min() < 1.25


@pytest.mark.parametrize("ends", [(-14.7, 20.1), (0, 1), (5, 5), (-0.003, 0.002), (-60, 900), (19.99, 21.3)])
def test_a_scale_covers_its_temperatures_in_equal_bands_that_grey_tells_apart(ends):
    scale = HeatScale.between(*ends)
    assert scale.edges[0] <= ends[0] <= ends[1] <= scale.edges[-1]
    assert np.ptp(np.diff(scale.edges)) < 1e-8
    assert len(scale.isotherms) >= 3
    assert all(lab(b[2])[0] - lab(a[2])[0] > 2.4 for a, b in pairwise(scale.bands))


def test_isotherms_lie_where_their_temperature_is_and_the_slab_is_to_scale():
    root = picture(SLAB, mould_temperature=12.6)
    frame = box(named(root, "band")[0])
    assert frame.width / frame.height == pytest.approx(4, rel=1e-3)
    lines = {float(each.get("data-level")): each for each in named(root, "isotherm")}
    assert list(lines) == [5, 10, 15]
    for level, line in (lines | {12.6: named(root, "mould")[0][0]}).items():
        assert points(line)[:, 1] == pytest.approx(frame.top + frame.height * (20 - level) / 20, abs=0.15)
    assert {"5", "10", "15", "12.6 °C"} <= {text for label in named(root, "label") for text in words(label)}
    assert {"inside 20.0 °C", "outside 0.0 °C", "400 × 100 mm"} <= set(words(root))


def test_the_coldest_point_is_marked_in_front_of_the_stud():
    root = picture(timber_studs(0.25), room="inside")
    frame, marker = box(named(root, "band")[0]), named(root, "coldest")[0].find("{*}circle")
    assert (float(marker.get("cx")), float(marker.get("cy"))) == pytest.approx((frame.centre[0], frame.top), abs=4)


def test_a_close_up_keeps_the_isotherms_in_their_places():
    root = picture(replace(SLAB, periodic=()), room="inside", close_up=True, mould_temperature=12.6)
    frame = box(named(root, "band")[0])
    # The inside is on the left, and 80 mm of the slab are shown.
    assert points(named(root, "mould")[0][0])[:, 0] == pytest.approx(frame.left + frame.width * 37 / 80, abs=0.2)
    assert "close-up" in root.get("aria-label")


def test_the_label_has_the_figures():
    label = picture(ISO_CASE_2, Voice("cs"), room="inside", mould_temperature=12.6).get("aria-label")
    assert all(figure in label for figure in ("16,8 °C", "12,6 °C", "500 × 47,5 mm"))  # point H of ISO 10211


def test_a_slice_says_where_it_cuts_and_marks_only_a_point_on_it():
    assert sorted(axis for axis, _at in drawing.field_slices(BAR, solved(BAR), "inside")) == [0, 2]
    assert named(picture(BAR, room="inside"), "coldest")
    aside = picture(BAR, room="inside", cut=(2, 100.0))
    assert "1000 × 600 mm · slice at z = 100 mm" in words(aside)
    assert not named(aside, "coldest")


def test_a_sheet_too_thin_to_see_is_enlarged_and_says_so():
    assert "600 × 1 mm · the thin side is enlarged" in words(picture(wall([(1, 50)], [], (600,), 0.13)))


@PAPERS
@pytest.mark.parametrize("model", [SLAB, ISO_CASE_1, ISO_CASE_2, steel_studs(0.25), BAR], ids=range(5))
def test_pictures_are_legible_and_small(model, paper):
    field = picture(model, room=model.rooms[0].key, mould_temperature=0.75, paper=paper)
    assert len(ET.tostring(field)) < 40_000
    for root in (field, ET.fromstring(drawing.blocks_svg(model, ENGLISH, paper=paper))):
        for upright in [each for each in named(root, "room") if each.get("transform")]:
            root.remove(upright)
        assert_legible(root)


def test_a_faulty_detail_shows_its_sound_blocks_and_keeps_text_as_text():
    blocks = (
        Block(((0, 100), (0, 50)), 1, label="<b>&"),
        Block(((5, 5), (0, 50)), 1),
        Block(((0, 9), (0, 9), (0, 9)), 1),
        Block(((200, 300), (0, 50)), None),
        Block(((0, 100), (50, 60)), room="<i>"),
    )
    root = ET.fromstring(drawing.blocks_svg(Model(blocks, (Room("<i>", 20, 0.13),)), ENGLISH))
    assert [each.get("data-block") for each in named(root, "block")] == ["0", "3"]
    assert root.find(".//{*}title").text == "1. <b>&"
    assert "<i> 20.0 °C" in words(root)
    assert drawing.blocks_svg(Model((), ()), ENGLISH) == ""
    assert drawing.blocks_svg(Model(blocks[4:], ()), ENGLISH)
