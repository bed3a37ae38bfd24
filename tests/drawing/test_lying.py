import re
from xml.etree import ElementTree as ET

import pytest

from envelope import drawing
from envelope.drawing.assembly.bare import bare_svgs
from envelope.drawing.assembly.comparison import comparison_svgs
from envelope.drawing.canvas.svg import Box
from envelope.voice import ENGLISH
from tests.drawing.buildups import BRICK, BUILDUPS, EPS, WOOD, WOOL, assessed, solid, studs
from tests.drawing.reading import PAPERS, assert_legible, box, figures, named, words

LAYERS = solid(300, BRICK), solid(100, EPS)
DRAWERS = {
    "section": lambda result: drawing.section_svg(result, ENGLISH),
    "narrow section": lambda result: drawing.section_svg(result, ENGLISH, paper=drawing.NARROW),
    "pressure": lambda result: drawing.pressure_svg(result, ENGLISH),
    "exercise": lambda result: bare_svgs(result, ENGLISH)[0],
    "comparison": lambda result: comparison_svgs([result], ENGLISH)[0],
    "thumbnail": lambda result: drawing.thumbnail_svg(result, prefix="t"),
}


def on_the_page(root, name):
    """The boxes of the groups with this class, after the transform of the group that holds them."""
    found = []
    for parent in root.iter():
        matrix = re.findall(r"-?[\d.]+", parent.get("transform", "")) or [1, 0, 0, 1, 0, 0]
        a, b, c, d, e, f = map(float, matrix)
        for each in (child for child in parent if name in child.get("class", "").split()):
            own = box([*each.iterfind("{*}rect")][-1])
            xs, ys = zip(*((a * x + c * y + e, b * x + d * y + f) for x, y in (own[:2], own[2:])), strict=True)
            found.append(Box(min(xs), min(ys), max(xs), max(ys)))
    return found


def height_of(root, text):
    [found] = [each for each in root.iterfind(".//{*}text") if each.text == text]
    return float(found.get("y"))


@pytest.mark.parametrize("drawer", DRAWERS)
@pytest.mark.parametrize(
    ("element", "heat_flow", "room"),
    [
        ("external_wall", None, "left"),
        ("external_wall", "up", "left"),
        ("roof", None, "bottom"),
        ("steep_roof", "horizontal", "bottom"),
        ("ceiling_under_attic", None, "bottom"),
        ("ceiling_5k", "down", "top"),
        ("floor_over_outdoors", None, "top"),
        ("heated_to_unheated", None, "left"),
        ("heated_to_unheated", "up", "bottom"),
        ("heated_to_unheated", "down", "top"),
    ],
)
def test_the_first_layer_faces_the_room_and_the_words_say_so(drawer, element, heat_flow, room):
    root = ET.fromstring(DRAWERS[drawer](assessed(*LAYERS, element=element, heat_flow=heat_flow)))
    first, last = on_the_page(root, "layer")
    beside = {"left": first.right <= last.left, "top": first.bottom <= last.top, "bottom": last.bottom <= first.top}
    assert [side for side, holds in beside.items() if holds] == [room] == [root.get("data-inside")]
    if room != "left" and drawer != "thumbnail":
        [far] = {"outside", "attic", "other room"} & set(words(root))
        above, below = ("inside", far) if room == "top" else (far, "inside")
        assert height_of(root, above) < min(first.top, last.top) < max(first.bottom, last.bottom)
        assert max(first.bottom, last.bottom) < height_of(root, below)
        assert (height_of(root, "1") < height_of(root, "2")) == (room == "top")


def test_a_roofs_line_runs_from_warm_below_to_cold_above_on_its_axis():
    # q = 35.6/3.015 W/m², through 0.10, 0.375, 2.5 and 0.04 m²·K/W
    root = ET.fromstring(drawing.section_svg(assessed(*LAYERS, element="roof"), ENGLISH))
    brick, foam = on_the_page(root, "layer")
    assert (brick.height + 2) / (foam.height + 2) == pytest.approx(3, abs=0.02)
    marks = {each.text: float(each.get("x")) for each in named(root, "bottom-axis")[0].iterfind("{*}text")}
    line = figures(named(root, "temperature")[0][1])
    degrees = [(x - marks["0 °C"]) / (marks["10 °C"] - marks["0 °C"]) * 10 for x in line[4:10:2]]
    assert degrees == pytest.approx([19.42, 14.99, -14.53], abs=0.05)
    assert line[5:10:2] == pytest.approx([brick.bottom, brick.top, foam.top], abs=1.1)
    assert {"19.4 °C", "15.0 °C", "−14.5 °C", "300 mm", "100 mm"} <= set(words(root))


def test_a_roofs_condensate_lies_under_its_deck():
    root = ET.fromstring(drawing.section_svg(assessed(solid(200, WOOL), solid(24, WOOD), element="roof"), ENGLISH))
    [zone], (_wool, deck) = on_the_page(root, "wet-zone"), on_the_page(root, "layer")
    assert zone.top == pytest.approx(deck.bottom, abs=3)
    assert zone.width == pytest.approx(deck.width)


def test_a_ground_floor_is_not_marked_wet_since_that_is_not_assessed():
    result = BUILDUPS["ground floor"]
    assert result.design_day.profile.zones_mm
    assert not named(ET.fromstring(drawing.section_svg(result, ENGLISH)), "wet-zone")


def test_the_cut_through_a_roofs_rafters_has_the_outside_on_top():
    root = ET.fromstring(drawing.framing_svg(assessed(studs(160), solid(24, WOOD), element="roof"), ENGLISH))
    rafters, deck = on_the_page(root, "layer")
    assert height_of(root, "outside") < deck.top < rafters.top < height_of(root, "inside")
    assert height_of(root, "24 mm") < height_of(root, "160 mm")


def test_a_wall_and_a_floor_are_compared_at_one_scale():
    results = [assessed(*LAYERS), assessed(*LAYERS, element="heated_to_ground")]
    wall, floor = (on_the_page(ET.fromstring(each), "layer")[0] for each in comparison_svgs(results, ENGLISH))
    assert wall.width == pytest.approx(floor.height, abs=0.2)


@PAPERS
@pytest.mark.parametrize("name", [name for name, each in BUILDUPS.items() if each.surfaces.heat_flow != "horizontal"])
def test_words_stay_apart_in_exercises_and_comparisons(name, paper):
    result = BUILDUPS[name]
    for each in (bare_svgs(result, ENGLISH, paper=paper)[0], *comparison_svgs([result] * 4, ENGLISH)[:1]):
        assert_legible(ET.fromstring(each))
