from xml.etree import ElementTree as ET

import pytest

from envelope import drawing
from envelope.voice import ENGLISH
from tests.drawing.buildups import BRICK, BUILDUPS, CONCRETE, EPS, ETICS, assessed, solid
from tests.drawing.reading import PAPERS, assert_legible, box, figures, named, words

COOLED_ROOM = {
    "outdoor_temperature": [20, 30] * 6,
    "outdoor_humidity": [90] * 12,
    "indoor_temperature": [20] * 12,
    "indoor_humidity": [50] * 12,
}


def chart(result, **options):
    return ET.fromstring(drawing.year_svg(result, ENGLISH, **options))


@pytest.mark.parametrize("name", ["inside insulation", "two wet planes", "many wet planes"])
def test_each_column_is_as_high_as_its_water_against_the_limit(name):
    result = BUILDUPS[name]
    root = chart(result, interactive=True)
    zero = max(box(bar).bottom for bar in named(root, "water"))
    limit = zero - figures(named(root, "limit")[0][0])[1]
    per_kg = (zero - min(box(bar).top for bar in named(root, "water"))) / result.monthly.max_accumulated
    assert limit == pytest.approx(result.monthly.limit * per_kg, abs=0.3)
    heights = {
        column.get("data-view"): sum(box(bar).height for bar in named(column, "water"))
        for column in named(root, "month")
    }
    expected = {f"month={number}": water * per_kg for number, water in enumerate(result.monthly.accumulated, 1)}
    assert heights == pytest.approx(expected, abs=0.4)


def test_each_plane_is_named_by_its_depth():
    keys = words(named(chart(BUILDUPS["two wet planes"]), "legend")[0])
    assert keys == ["100 mm from the inside", "212–224 mm from the inside", "limit 0.100 kg/m²"]


def test_the_chosen_month_is_marked_and_only_a_page_can_choose():
    root = chart(BUILDUPS["inside insulation"], month=0)
    assert [words(each) for each in named(root, "chosen")] == [["Jan"]]
    assert not root.findall(".//*[@data-view]")
    assert not named(chart(BUILDUPS["inside insulation"]), "chosen")


def test_water_that_stays_is_announced():
    assert "remains" in chart(BUILDUPS["two wet planes"]).get("aria-label")


def test_a_dry_year_says_so():
    root = chart(assessed(solid(300, CONCRETE), solid(100, EPS | {"mu": 1})))
    assert root.get("aria-label") == "No water collects in any month"
    assert root.get("aria-label") in words(root)
    assert (len(named(root, "month")), named(root, "water")) == (12, [])


def test_no_year_is_drawn_against_the_ground_or_without_mu():
    assert drawing.year_svg(BUILDUPS["ground floor"], ENGLISH) == ""
    assert drawing.year_svg(assessed(solid(300, BRICK | {"mu": None})), ENGLISH) == ""


@PAPERS
@pytest.mark.parametrize(
    "result",
    [BUILDUPS["inside insulation"], BUILDUPS["two wet planes"], assessed(*ETICS, conditions={"monthly": COOLED_ROOM})],
    ids=["dries", "stays wet", "no flow and reversed flow"],
)
def test_every_month_has_legible_profiles_with_its_wet_planes(result, paper):
    for index, month in enumerate(result.monthly.months):
        assert_legible(chart(result, month=index, paper=paper))
        for draw in (drawing.section_svg, drawing.pressure_svg):
            root = ET.fromstring(draw(result, ENGLISH, profile=month.profile, paper=paper))
            assert_legible(root)
            assert len(named(root, "wet-zone")) == len(month.profile.zones_mm)
            assert "condensation" not in words(root)  # the plane may be drying


def test_a_month_with_a_wet_surface_shows_it():
    result = assessed(solid(100, CONCRETE), conditions={"monthly": {"indoor_humidity": [80] * 12}})
    root = ET.fromstring(drawing.section_svg(result, ENGLISH, profile=result.monthly.months[0].profile))
    assert box(named(root, "wet-zone")[0]).centre[0] == pytest.approx(box(named(root, "layer")[0]).left, abs=1.5)


def test_planes_beyond_the_last_shade_share_it():
    keys = words(named(chart(BUILDUPS["many wet planes"]), "legend")[0])
    assert keys[3:] == ["other planes", "limit 0.100 kg/m²"]
