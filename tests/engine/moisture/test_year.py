"""The yearly balance, its limit and the verdicts that follow from it."""

import pytest
from pytest import approx  # noqa: PT013

from envelope.engine.moisture import glaser, saturation_pressure
from envelope.engine.moisture.months import first_month
from envelope.engine.moisture.vapour import saturation_temperature
from tests.builders import BITUMEN, BRICK, EPS, TIMBER, WOOL, air, assessed, codes, foil, framed, resistance, solid

DAY_S = 86_400
BOARD = {"name": "Board", "conductivity": 0.13, "density": 650, "mu": 50}
MONTHLY_RULES = {"rules": {"name": "Ours", "surface_factor": "monthly"}}


def steady(outside=0, outdoor_humidity=80, inside=20, indoor_humidity=50):
    keys = ("outdoor_temperature", "outdoor_humidity", "indoor_temperature", "indoor_humidity")
    values = (outside, outdoor_humidity, inside, indoor_humidity)
    return {"monthly": {key: [value] * 12 for key, value in zip(keys, values, strict=True)}}


def deck(*inside, **keys):
    """A timber roof that can only dry inward."""
    return assessed(*inside, solid(240, WOOL), solid(22, BOARD), foil(22), element="roof", **keys)


@pytest.mark.parametrize(("element", "outside", "rsi"), [("external_wall", 0, 0.13), ("roof", -2, 0.10)])
def test_water_gathers_under_a_cold_foil_by_calendar_months(element, outside, rsi):
    layers = (foil(2), resistance(1.96 - rsi, sd_m=0), foil(50))
    year = assessed(*layers, element=element, conditions=steady()).monthly
    at_foil = saturation_pressure(outside + (20 - outside) * 0.04 / 2)
    rate = 2e-10 * ((0.5 * saturation_pressure(20) - at_foil) / 2 - (at_foil - 0.8 * 610.5) / 50)
    assert (*year.accumulated[:2], year.remaining) == approx([rate * days * DAY_S for days in (31, 59, 365)], rel=1e-4)
    assert not year.dries_out


def test_a_month_is_split_when_one_of_two_planes_dries():
    # At first the planes lose 1000 + 200 and 600 − 200 units. Then the second loses 600 + (1000 − 200)/2.
    unit = 2e-10
    spells, water = glaser.advance([0, 1, 2, 3], [500, 1500, 1300, 700], {1: 1200 * unit, 2: 5000 * unit}, 3)
    assert [spell.seconds for spell in spells] == approx([1, 2])
    assert water == approx({2: (5000 - 400 - 2 * 1000) * unit}, rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("wet", "start"), [({10, 11, 0, 1}, 10), ({1, 2}, 1), ({0, 6, 11}, 6), ({5, 6, 11}, 11), (set(range(12)), 0)]
)
def test_the_year_starts_when_condensation_does(wet, start):
    assert first_month([month in wet for month in range(12)]) == start


@pytest.mark.parametrize(
    ("outside", "keys", "cooling"),
    [
        ((), {"element": "steep_roof"}, 2),
        ((air(40, 900), solid(20, BOARD)), {"element": "roof"}, 2),
        ((air(40, 1500), solid(20, BOARD)), {"element": "roof"}, 0),
        ((), {"element": "roof", "sky_cooling_k": 0}, 0),
        ((), {"element": "ceiling_under_attic"}, 0),
        ((), {"element": "tempered_to_outdoors", "heat_flow": "up"}, 2),
    ],
)
def test_the_sky_cools_unventilated_roofs(outside, keys, cooling):
    assert assessed(solid(200, EPS), *outside, **keys).monthly.sky_cooling_k == cooling


@pytest.mark.parametrize(
    ("layers", "sensitive", "limit"),
    [
        ([solid(100, {**WOOL, "density": 10})], True, 0.06),
        ([solid(100, {**WOOL, "density": 10})], False, 0.10),
        ([solid(100, {**WOOL, "density": 10}), air(10), solid(4, WOOL)], True, 0.06),
        ([solid(100, WOOL), solid(10, {**WOOL, "density": 100})], True, 0.06),
        ([solid(100, WOOL), solid(10, {**WOOL, "density": 101})], True, 0.0303),
        ([solid(100, WOOL), solid(10, {**WOOL, "density": 200})], False, 0.10),
        ([solid(100, {**WOOL, "density": 90})], True, 0.10),
        ([solid(100, {**WOOL, "density": None})], False, 0.50),
        ([solid(100, {**WOOL, "density": 10}), resistance(0.1, 10, sd_m=0.01)], True, 0.10),
    ],
)
def test_the_limit_follows_the_wetted_layer(layers, sensitive, limit):
    assert assessed(foil(5), *layers, solid(4, BITUMEN), moisture_sensitive=sensitive).monthly.limit == approx(limit)


def test_a_failure_says_where_and_why():
    result = assessed(solid(100, WOOL), solid(450, BRICK))
    reasons = {finding.code: finding.message for finding in result.reasons("condensation")}
    assert result.checks.condensation == "fail"
    assert "between layers 1 (Wool) and 2 (Brick), 100 mm" in reasons["water_collects"]
    assert "0.1 m on the warm side and 4.5 m on the cold" in reasons["water_cause"]
    assert "too_much_water" in reasons


def test_a_dry_design_day_does_not_excuse_a_wet_year():
    result = assessed(solid(100, WOOL), solid(450, BRICK), conditions={"outdoor_temperature": 15})
    assert (result.condensation.rate, result.checks.condensation) == (0, "fail")


def test_a_wet_design_day_passes_if_the_year_does():
    result = assessed(solid(300, BRICK), solid(160, EPS), solid(6, {**BRICK, "mu": 150}))
    assert (result.condensation.rate > 0, result.checks.condensation) == (True, "pass")


def test_a_surface_that_is_wet_in_some_month_cannot_pass():
    result = assessed(foil(1000), solid(200, WOOL), conditions=steady(indoor_humidity=100))
    assert (result.monthly.passes, result.checks.condensation) == (True, "not_assessed")
    assert [finding.code for finding in result.reasons("condensation")] == ["wet_month"]


def test_a_cool_room_that_the_default_surplus_saturates_passes_with_a_warning():
    # In April pe is 77 % of 1155 Pa and the surplus 487 Pa, while air of 10.6 °C holds only 1278 Pa.
    result = assessed(solid(300, BRICK), solid(160, EPS), conditions={"indoor_temperature": 10})
    assert result.checks.condensation == "pass"
    assert "wet_month" in {finding.code for finding in result.remarks}


def test_a_missing_mu_leaves_the_monthly_surface_factor():
    result = assessed(solid(200, {**WOOL, "mu": None}))
    assert (result.monthly, result.checks.condensation) == (None, "not_assessed")
    assert result.f_rsi_required_monthly == approx(0.693, abs=1e-3)  # as in cases/year/default-climate.json


@pytest.mark.parametrize(
    ("inside", "keys", "verdict", "code"),
    [
        ([foil(180)], {}, "not_assessed", "depends_on_barrier"),
        ([foil(180, as_built=True)], {}, "pass", "rests_on_barrier"),
        ([foil(180)], {"weight": "heavy"}, "pass", "rests_on_barrier"),
        ([foil(170, as_built=True), foil(10)], {}, "pass", "rests_on_barrier"),
        ([resistance(0, 1, sd_m=180)], {}, "pass", None),
        ([foil(5000)], {}, "pass", None),
    ],
)
def test_foils_get_pierced(inside, keys, verdict, code):
    result = deck(*inside, **keys)
    assert result.checks.condensation == verdict
    assert codes(result) & {"depends_on_barrier", "rests_on_barrier"} == {code} - {None}


def test_toward_a_room_the_design_day_decides():
    keys = {"element": "heated_to_unheated", "settings": MONTHLY_RULES}
    dry, wet = assessed(solid(100, EPS), **keys), assessed(solid(100, WOOL), foil(100), **keys)
    assert (dry.monthly, dry.f_rsi_required_monthly, dry.checks.f_rsi) == (None, None, "pass")
    assert (dry.checks.condensation, wet.checks.condensation) == ("pass", "not_assessed")
    assert "wet_design_day" in codes(wet)


def test_a_month_has_a_profile_that_touches_saturation_where_it_is_wet():
    profile = deck(foil(20)).monthly.months[0].profile
    assert profile.outside_temperature == approx(-4.2)
    assert (profile.pressure <= profile.saturation + 1e-9).all()
    assert profile.zones_mm
    assert profile.humidity[profile.grid.depth_mm == profile.zones_mm[0][0]].max() == approx(100)


@pytest.mark.parametrize(
    ("humidity", "r_layers", "by_day", "by_month"), [(70, 1.5, "pass", "fail"), (40, 0.4, "fail", "pass")]
)
def test_the_rule_set_chooses_the_required_surface_factor(humidity, r_layers, by_day, by_month):
    keys = {"conditions": steady(indoor_humidity=humidity)}
    usual, monthly = (assessed(resistance(r_layers), settings=each, **keys) for each in ({}, MONTHLY_RULES))
    least = saturation_temperature(saturation_pressure(20) * humidity / 80)
    assert usual.f_rsi_required_monthly == monthly.surface.limit == approx(least / 20)
    assert (usual.checks.f_rsi, monthly.checks.f_rsi) == (by_day, by_month)


def test_a_stud_is_judged_by_the_monthly_factor_too():
    wall = framed(160, (540, WOOL), (60, TIMBER))
    result = assessed(wall, conditions=steady(indoor_humidity=64), settings=MONTHLY_RULES)
    assert (assessed(wall).checks.f_rsi, result.checks.f_rsi) == ("pass", "not_assessed")


@pytest.mark.parametrize(("outside", "verdict"), [(15, "pass"), (15.1, "not_assessed")])
def test_only_months_5_k_colder_give_a_factor(outside, verdict):
    assert assessed(solid(200, EPS), conditions=steady(outside), settings=MONTHLY_RULES).checks.f_rsi == verdict
