import json
import re
from xml.etree import ElementTree as ET

import numpy as np
import pytest
from django.utils import translation

from envelope import drawing
from envelope.drawing.assembly.bare import bare_svgs
from envelope.drawing.canvas.paper import BOARD
from envelope.voice import ENGLISH, Voice
from envelope.web.language import voice
from tests.drawing.buildups import BRICK, BUILDUPS, CONCRETE, EPS, assessed, solid, studs, taper
from tests.drawing.reading import PAPERS, assert_legible, box, figures, named, words


def drawings(result, speaker, paper=drawing.WIDE):
    found = [
        drawing.section_svg(result, speaker, paper=paper),
        drawing.pressure_svg(result, speaker, paper=paper),
        drawing.pressure_svg(result, speaker, paper=paper, by_sd=True),
        drawing.framing_svg(result, speaker, paper=paper),
        drawing.taper_svg(result, speaker, paper=paper),
        drawing.wave_svg(result, speaker, paper=paper),
        drawing.year_svg(result, speaker, paper=paper, month=0),
        drawing.opening_svg(result, speaker, paper=paper),
        drawing.u_scale_svg(result, speaker),
        drawing.thumbnail_svg(result, prefix="n"),
    ]
    return [ET.fromstring(each) for each in found if each]


def section(*layers, **keys):
    return drawings(assessed(*layers, **keys), ENGLISH)[0]


def points_at(root, level):
    (bar,) = named(root, f"level-{level}")
    return 0 < figures(named(root, "pointer")[0][0])[2] - float(bar.get("x")) < float(bar.get("width"))


@PAPERS
@pytest.mark.parametrize("name", BUILDUPS)
def test_every_drawing_is_well_formed_and_its_words_stay_apart(name, paper):
    with translation.override("cs"):
        roots = drawings(BUILDUPS[name], voice(), paper)
    assert roots
    for root in roots:
        assert_legible(root)
        assert not any(re.search(r"\d\.\d", text) for text in words(root))


@pytest.mark.parametrize("name", BUILDUPS)
def test_the_words_stay_apart_on_the_projectors_small_paper(name):
    with translation.override("cs"):
        for each in bare_svgs(BUILDUPS[name], voice(), paper=BOARD):
            assert_legible(ET.fromstring(each))


@pytest.mark.parametrize("name", ["crossed framing", "flat roof", "every category"])
def test_the_decimal_comma_stays_out_of_coordinates(name):
    def geometry(speaker):
        elements = (each for root in drawings(BUILDUPS[name], speaker) for each in root.iter())
        return [each.attrib | {"aria-label": ""} for each in elements]

    assert geometry(Voice("cs")) == geometry(ENGLISH)


def test_names_stay_text():
    name = '"><script>a&b</script>'
    wedge = taper(EPS | {"name": name}, [20, 100])
    wedge["areas"][0]["name"] = name
    roots = drawings(assessed(solid(100, BRICK, name=name), studs(100, name=name), wedge, name=name), ENGLISH)
    assert not any(root.findall(".//{*}script") for root in roots)
    assert sum(name in "".join(root.itertext()) for root in roots) == 5
    assert roots[-1].get("aria-label") == name


def test_the_section_is_to_scale_and_carries_the_temperatures():
    # q = 35.6/3.045 W/m², through 0.13, 0.375, 2.5 and 0.04 m²·K/W
    root = section(solid(300, BRICK), solid(100, EPS))
    brick, foam = map(box, named(root, "layer"))
    assert (brick.width + 2) / (foam.width + 2) == pytest.approx(3, abs=0.01)
    assert {"19.1 °C", "14.7 °C", "−14.5 °C", "inside", "outside"} <= set(words(root))
    readout = json.loads(root.get("data-readout"))
    assert (readout[0][1:3], readout[-1][1:3]) == ([0, 19.1], [400, -14.5])


def test_condensation_is_drawn_where_inside_insulation_meets_the_wall():
    root = drawings(BUILDUPS["inside insulation"], ENGLISH)[0]
    (zone,) = map(box, named(root, "wet-zone"))
    assert zone.right == pytest.approx(box(named(root, "layer")[2]).left, abs=2)
    assert not named(section(solid(300, CONCRETE), solid(100, EPS | {"mu": 1})), "wet-zone")


def test_studs_have_their_width_spacing_and_offset():
    root = section(studs(160, 60, 540), studs(60, 60, 540, offset_mm=300))
    (first, second), (staggered,) = (list(map(box, named(layer, "member"))) for layer in named(root, "layer"))
    assert first.height / (second.top - first.top) == pytest.approx(0.1, abs=0.002)
    assert staggered.top == pytest.approx((first.top + second.top) / 2, abs=0.2)


def test_crossed_framing_gets_a_dimensioned_cut_for_each_direction():
    across, along = named(ET.fromstring(drawing.framing_svg(BUILDUPS["crossed framing"], ENGLISH)), "panel")
    assert {"40", "460", "spacing 500 mm"} <= set(words(across))
    assert {"60", "565", "spacing 625 mm"} <= set(words(along))
    assert (len(named(across, "crossing")), len(named(along, "crossing"))) == (2, 1)


def test_a_taper_is_a_wedge_from_its_thinnest_to_its_thickest():
    root = section(solid(200, CONCRETE), taper(EPS, [40, 160]))
    left, _top, thin, thick, *_rest = figures(named(root, "wedge")[0][0])
    assert (thick - left) / (thin - left) == pytest.approx(4, abs=0.02)
    assert "40–160" in words(root)


def test_each_tapered_area_is_sketched_with_its_corners():
    areas = named(ET.fromstring(drawing.taper_svg(BUILDUPS["flat roof"], ENGLISH)), "area")
    corners = [sorted(map(int, words(area)[:-2])) for area in areas]
    assert corners == [[20, 160], [20, 20, 160], [20, 160, 160], [20, 90, 160], [40, 40]]


@pytest.mark.parametrize(("u", "level"), [(0.1, "passive"), (0.24, "recommended"), (0.29, "required"), (0.31, "none")])
def test_the_pointer_stands_over_the_level_reached(u, level):
    result = assessed(solid(40 * (1 / u - 0.17), EPS), delta_u=0, weight="heavy")
    root = ET.fromstring(drawing.u_scale_svg(result, ENGLISH))
    assert points_at(root, level)


def test_each_of_sixty_layers_is_drawn_and_numbered():
    root = drawings(BUILDUPS["sixty foils"], ENGLISH)[0]
    assert len(named(root, "layer")) == 60
    assert sorted(map(int, words(named(root, "numbers")[0]))) == list(range(1, 61))


def test_layers_that_do_not_count_get_no_curve():
    root, _thumbnail = drawings(BUILDUPS["nothing counts"], ENGLISH)
    assert (len(named(root, "uncounted")), named(root, "temperature")) == (2, [])


def test_without_layers_nothing_is_drawn():
    assert drawings(assessed(), ENGLISH) == []


def test_a_window_has_only_its_elevation_scale_and_thumbnail():
    found = [root.get("class").split()[1] for root in drawings(BUILDUPS["window"], ENGLISH)]
    assert found == ["drawing-opening", "drawing-u-scale", "drawing-thumbnail"]


def test_a_window_is_to_scale_with_each_value_at_its_part():
    root = drawings(BUILDUPS["window"], ENGLISH)[0]
    frame, glass = (box(named(root, name)[0]) for name in ("frame", "glass"))
    assert (frame.width / frame.height, glass.width / frame.width) == pytest.approx(
        (1230 / 1480, 1022 / 1230), abs=0.002
    )
    assert {"1230", "1480", "frame 104 mm"} <= set(words(root))
    at = {words(each)[1]: figures(each[0])[0] for each in named(root, "callout")}
    assert glass.right < at["Uf = 0.98 W/(m²·K)"] < frame.right
    assert glass.left < at["Ug = 0.5 W/(m²·K)"] < glass.right
    assert at["Ψg = 0.035 W/(m·K)"] == pytest.approx(glass.right, abs=0.15)
    assert "1230 × 1480 mm" in root.get("aria-label")


def test_a_declared_u_gets_no_dimensions():
    root = drawings(BUILDUPS["declared door"], ENGLISH)[0]
    assert words(root) == ["not to scale", "declared, with the frame", "UD = 1.100 W/(m²·K)"]


@pytest.mark.parametrize(("u", "level"), [(0.1, "passive"), (0.19, "recommended"), (0.22, "none")])
def test_a_level_entered_as_milder_than_the_required_one_ends_with_it(u, level):
    rules = {"limits": {"window": {"required": 0.2, "recommended_light": 0.25, "recommended_heavy": 0.25}}}
    rules["limits"]["window"]["passive_max"] = 0.15
    root = drawings(assessed(element="window", opening={"u": u}, settings={"rules": rules}), ENGLISH)[1]
    assert points_at(root, level)
    assert words(root) == ["0.15", "passive", "0.20", "recommended, required"]


def test_the_inside_wave_is_damped_and_delayed():
    # 200 mm of concrete, as in ISO 13786: a decrement factor of 0.51 and a delay of 5.7 h
    slab = solid(200, {"conductivity": 1.8, "density": 2400, "specific_heat": 1000})
    root = ET.fromstring(drawing.wave_svg(assessed(slab), ENGLISH))
    (outer_x, outer_y), (inner_x, inner_y) = (
        np.reshape(figures(named(root, name)[0][1]), (-1, 2))[:96].T for name in ("outside-wave", "inside-wave")
    )
    assert np.ptp(inner_y) / np.ptp(outer_y) == pytest.approx(0.51, abs=0.01)
    per_hour = (outer_x[-1] - outer_x[0]) / 95 * 4
    assert (inner_x[inner_y.argmin()] - outer_x[outer_y.argmin()]) / per_hour == pytest.approx(5.7, abs=0.2)
    assert {"time shift 5.7 h", "51 %"} <= set(words(root))
    assert re.search(r"5\.7 h .* 51 %", root.get("aria-label"))
