"""Classes of condensate, split layers, the drying reserve, and where Glaser's method does not apply."""

import csv
from math import exp
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from envelope.engine import InvalidProjectError, assess, load
from envelope.engine.document.timber import MINERAL_BOARDS, WOOD_BASED_BOARDS, names_timber

DATA = Path(__file__).parents[3] / "materials" / "data"
WOOD = {"conductivity": 0.18, "density": 400, "mu": 157, "category": "wood"}
WOOL = {"conductivity": 0.04, "density": 20, "mu": 1, "category": "insulation_mineral"}
EPS = {"conductivity": 0.04, "density": 15, "mu": 30, "category": "insulation_foam"}
BRICK = {"conductivity": 0.8, "density": 1700, "mu": 9, "category": "masonry"}
AERATED = {"conductivity": 0.1, "density": 400, "mu": 7, "category": "masonry"}
RENDER = {"conductivity": 0.7, "density": 1800, "mu": 120, "category": "plaster_mortar"}
BOARD = {"conductivity": 0.13, "density": 650, "mu": 50, "category": "board"}


def solid(thickness_mm, material, **more):
    return {"thickness_mm": thickness_mm, "material": material, **more}


def foil(sd_m, **more):
    return {"kind": "resistance", "thickness_mm": 0.2, "resistance": 0, "sd_m": sd_m, "as_built": True, **more}


def assessed(*layers, **assembly):
    document = {"format": "envelope", "version": 1, "assemblies": [{"layers": list(layers), **assembly}]}
    return assess(load(document)).assemblies[0]


def codes(result):
    return [finding.code for finding in result.findings]


def sealed(*layers, **assembly):
    """A roof that Glaser's method passes whatever lies between its two foils."""
    return assessed(foil(1500), *layers, foil(30), **({"element": "roof"} | assembly))


def test_the_reserve_is_the_formula_over_twelve_stated_months():
    months = {
        "outdoor_temperature": [5] * 12,
        "outdoor_humidity": [80] * 12,
        "indoor_temperature": [20] * 12,
        "indoor_humidity": [30] * 12,
    }
    result = assessed(foil(20), solid(200, WOOL), solid(18, WOOD), conditions={"monthly": months})

    def saturation(temperature):
        return 610.5 * exp(17.269 * temperature / (237.3 + temperature))

    face = saturation(20 - 15 * (0.13 + 5) / (0.13 + 5 + 0.1 + 0.04))
    flux = 2e-10 * ((face - 0.3 * saturation(20)) / 20.2 + (face - 0.8 * saturation(5)) / (0.018 * 157))
    assert result.monthly.drying_reserve == pytest.approx(flux * 365 * 24 * 3600)


@pytest.mark.parametrize(
    "layers",
    [
        [solid(240, WOOL), solid(24, WOOD)],
        [solid(240, WOOL), solid(22, BOARD | {"wood_based": True})],
        [solid(240, WOOL), solid(22, BOARD | {"catalogue_key": "oriented-strand-board"})],
        [solid(240, WOOL, bridge_penalties=[{"name": "Dřevěné krokve po 1000 mm", "percent": 32}])],
        [solid(240, WOOL, bridge_penalties=[{"name": "Mine", "percent": 32, "timber": True}])],
        [
            {
                "kind": "framed",
                "thickness_mm": 240,
                "parts": [{"width_mm": 60, "material": WOOD}, {"width_mm": 565, "material": WOOL}],
            }
        ],
    ],
)
def test_sealed_timber_gets_no_pass(layers):
    result = sealed(*layers)
    assert result.monthly.passes
    assert result.monthly.drying_reserve < 0.25
    assert result.checks.condensation == "not_assessed"
    assert [finding.code for finding in result.reasons("condensation")] == ["no_drying_reserve"]


@pytest.mark.parametrize(
    ("board", "is_asked"),
    [
        (BOARD, True),
        (BOARD | {"wood_based": False}, False),
        (BOARD | {"catalogue_key": "gypsum-plasterboard"}, False),
        (BOARD | {"catalogue_key": "oriented-strand-board", "wood_based": False}, False),
    ],
)
def test_a_board_that_does_not_say_is_asked_about_only_where_it_matters(board, is_asked):
    result = sealed(solid(240, WOOL), solid(22, board))
    assert (result.checks.condensation, result.monthly.drying_reserve) == ("pass", None)
    assert ("board_undeclared" in codes(result)) is is_asked
    assert "board_undeclared" not in codes(assessed(solid(15, board), foil(5), solid(200, WOOL)))


def test_a_roof_needs_more_reserve_than_a_wall():
    layers = (foil(1500), solid(240, WOOL), solid(24, WOOD), foil(8))
    wall, roof = assessed(*layers), assessed(*layers, element="roof", sky_cooling_k=0)
    assert 0.10 < wall.monthly.drying_reserve < 0.25
    assert 0.10 < roof.monthly.drying_reserve < 0.25
    assert (wall.checks.condensation, roof.checks.condensation) == ("pass", "not_assessed")


def test_timber_that_does_not_count_has_no_reserve():
    cavity = {"kind": "air", "thickness_mm": 40, "openings_mm2": 2000}
    assert assessed(solid(240, BRICK), solid(160, WOOL), cavity, solid(20, WOOD)).monthly.drying_reserve is None


def test_a_wet_timber_roof_is_not_told_to_seal_itself():
    result = assessed(foil(2), solid(240, WOOL), solid(24, WOOD), foil(30), element="roof")
    [cause] = [finding.message for finding in result.findings if finding.code == "water_cause"]
    assert result.checks.condensation == "fail"
    assert "would seal the timber in" in cause


def test_the_frozen_lists_name_what_the_catalogue_shipped():
    with (DATA / "penalties.csv").open(encoding="utf-8") as table:
        for row in csv.DictReader(table):
            is_timber = row["key"] in {"rafters", "battens_under_rafters", "cladding_battens"}
            assert names_timber(row["name_cs"]) is names_timber(row["name_en"]) is is_timber, row["key"]
    with (DATA / "materials.csv").open(encoding="utf-8") as table:
        boards = {row["key"] for row in csv.DictReader(table) if row["category"] == "board"}
    assert boards >= WOOD_BASED_BOARDS | MINERAL_BOARDS
    assert not names_timber("Steel battens")


ETICS = (solid(375, BRICK), solid(120, EPS), solid(6, RENDER))


@pytest.mark.parametrize(
    ("keys", "limit"), [({}, 0.10), ({"moisture_sensitive": False}, 0.18), ({"no_condensation": True}, 0)]
)
def test_three_classes_of_condensate(keys, limit):
    """1.8 kg/m² of EPS takes 6 % or 10 % of its mass."""
    wet = assessed(solid(100, BRICK), solid(120, EPS), solid(20, RENDER | {"mu": 500}), **keys)
    assert wet.monthly.limit == pytest.approx(limit)


def test_where_no_condensate_is_allowed_the_design_day_alone_fails():
    usual, strict = assessed(*ETICS), assessed(*ETICS, no_condensation=True)
    assert usual.condensation.rate > 0
    assert usual.monthly.max_accumulated == 0
    assert (usual.checks.condensation, strict.checks.condensation) == ("pass", "fail")
    assert [finding.code for finding in strict.reasons("condensation")] == ["condensation_not_allowed"]
    assert assessed(*ETICS[:2], no_condensation=True).checks.condensation == "pass"


def test_where_no_condensate_is_allowed_a_month_alone_fails():
    conditions = {"outdoor_temperature": 10, "monthly": {"altitude_m": 2000, "vapour_surplus_pa": 1360}}
    result = assessed(*ETICS, no_condensation=True, conditions=conditions)
    assert result.condensation.rate == 0
    assert result.monthly.max_accumulated > 0
    assert result.checks.condensation == "fail"


def test_toward_a_room_condensate_fails_where_none_is_allowed():
    keys = {"element": "heated_to_unheated", "conditions": {"outdoor_temperature": -5}}
    layers = (solid(100, WOOL), foil(50))
    assert assessed(*layers, **keys).checks.condensation == "not_assessed"
    assert assessed(*layers, **keys, no_condensation=True).checks.condensation == "fail"


BUILD_UPS = [
    [solid(100, BRICK), solid(80, EPS), solid(20, RENDER | {"mu": 500})],
    [solid(400, AERATED), solid(100, EPS), solid(6, RENDER)],
    [solid(12, BOARD), foil(2, as_built=False), solid(200, WOOL), solid(24, WOOD), foil(3)],
    [solid(400, WOOD), solid(4, RENDER)],
]


@settings(max_examples=60)
@given(st.sampled_from(BUILD_UPS), st.data())
def test_splitting_a_layer_changes_no_limit_and_no_verdict(layers, data):
    index = data.draw(st.sampled_from([at for at, layer in enumerate(layers) if "material" in layer]))
    share, layer = data.draw(st.floats(0.01, 0.99)), layers[index]
    halves = [layer | {"thickness_mm": layer["thickness_mm"] * part} for part in (share, 1 - share)]
    whole, split = assessed(*layers), assessed(*layers[:index], *halves, *layers[index + 1 :])
    assert (split.checks, split.weight, split.level) == (whole.checks, whole.weight, whole.level)
    assert split.monthly.limit == pytest.approx(whole.monthly.limit)
    assert split.monthly.drying_reserve == pytest.approx(whole.monthly.drying_reserve)


@pytest.mark.parametrize(
    ("layers", "keys", "is_unsuitable"),
    [
        ([solid(80, WOOL), solid(450, BRICK)], {}, True),
        ([solid(70, AERATED), solid(80, EPS), solid(450, BRICK)], {}, True),
        ([solid(60, RENDER | {"conductivity": 0.07}), solid(450, BRICK)], {}, True),
        ([solid(240, BRICK), solid(120, WOOL), solid(115, BRICK)], {}, False),
        ([solid(30, WOOL), solid(240, BRICK), solid(200, EPS)], {}, False),
        ([solid(80, EPS), solid(200, BRICK)], {"element": "floor_over_outdoors"}, False),
        ([foil(5, sd_curve=[[20, 10], [90, 0.3]]), solid(200, WOOL)], {}, True),
        ([foil(5, sd_curve=[[20, 5], [90, 5]]), solid(200, WOOL)], {}, False),
    ],
)
def test_where_glaser_does_not_apply(layers, keys, is_unsuitable):
    assert ("glaser_unsuitable" in codes(assessed(*layers, **keys))) is is_unsuitable


def test_the_verdict_stays_where_glaser_does_not_apply():
    result = assessed(foil(100), solid(80, WOOL), solid(450, BRICK))
    assert result.checks.condensation == "pass"
    assert "glaser_unsuitable" in [finding.code for finding in result.reasons("condensation")]


@pytest.mark.parametrize(
    ("slab", "weight", "is_assumed"),
    [
        ({"thickness_mm": 200, "resistance": 0.99}, "heavy", True),
        ({"thickness_mm": 200, "resistance": 1}, "light", False),
        ({"thickness_mm": 199, "resistance": 0.2}, "light", False),
        ({"thickness_mm": 250, "resistance": 0.3, "areal_mass": 60}, "light", False),
        ({"thickness_mm": 150, "resistance": 0.3, "areal_mass": 280}, "heavy", False),
        ({"thickness_mm": 150, "resistance": 0.3, "density": 1200}, "heavy", False),
    ],
)
def test_a_layer_known_by_its_r_is_weighed(slab, weight, is_assumed):
    result = assessed({"kind": "resistance", "sd_m": 4, **slab}, solid(200, EPS))
    assert (result.weight, "assumed_heavy" in codes(result)) == (weight, is_assumed)


def test_a_layer_states_its_mass_once():
    with pytest.raises(InvalidProjectError):
        assessed({"kind": "resistance", "thickness_mm": 200, "resistance": 0.3, "density": 1200, "areal_mass": 240})


@pytest.mark.parametrize(
    ("material", "is_asked"),
    [
        ({"name": "Prkenné bednění", "conductivity": 0.18, "mu": 4.5}, True),
        ({"name": "Kronospan P5", "conductivity": 0.13, "mu": 50}, True),
        ({"name": "Kronospan P5", "conductivity": 0.13, "mu": 50, "wood_based": False}, False),
        ({"name": "Sádrokarton", "conductivity": 0.22, "mu": 9}, False),
        ({"name": "EPS na dřevěném roštu", "conductivity": 0.04, "mu": 30}, False),
    ],
)
def test_a_material_without_a_category_is_asked_about_if_it_may_be_wood(material, is_asked):
    result = sealed(solid(240, WOOL), solid(22, material))
    assert ("board_undeclared" in codes(result)) is is_asked


@pytest.mark.parametrize(
    ("layer", "is_remarked"),
    [
        (solid(240, WOOL | {"name": "Minerální vlna mezi krokvemi"}), True),
        (solid(160, WOOL, name="Wool between timber studs"), True),
        (solid(160, WOOL, name="Vlna mezi trámy", bridge_penalties=[{"percent": 30}]), False),
        (solid(160, WOOL | {"conductivity": 0.055}, name="Vlna mezi krokvemi"), False),
        (solid(160, WOOL, name="Vlna nad krokvemi"), False),
        (solid(160, WOOL | {"name": "Wool between rafters", "catalogue_key": "mineral-wool-between-rafters"}), False),
    ],
)
def test_rafters_that_are_only_in_the_name_get_a_remark(layer, is_remarked):
    assert ("name_states_members" in codes(assessed(layer))) is is_remarked
