"""Limits of U, the inside surface and condensation on the design day."""

from math import exp, log

import pytest
from pytest import approx  # noqa: PT013

from tests.builders import BRICK, EPS, WOOL, air, assessed, codes, foil, material, resistance, solid


def with_u(u, **keys):
    return assessed(resistance(1 / u, sd_m=1), rsi=0, rse=0, delta_u=0, **keys)


def saturation(temperature):
    a, b = (17.269, 237.3) if temperature >= 0 else (21.875, 265.5)
    return 610.5 * exp(a * temperature / (b + temperature))


@pytest.mark.parametrize(
    ("element", "prevailing", "required"),
    [
        ("external_wall", 18, 0.30),
        ("external_wall", 22, 0.30),
        ("external_wall", 17.9, 0.35),  # 0.345
        ("external_wall", 22.1, 0.27),  # 0.265
        ("external_wall", 14, 0.50),  # 0.48
        ("external_wall", 5, 4.8),
        ("wall_10k", 14, 2.1),  # 2.08
        ("tempered_to_outdoors", 10, 0.75),
        ("tempered_to_ground", 10, 0.85),
        ("tempered_to_outdoors", 24, 0.60),
        ("heated_to_tempered", 12, 1.5),
    ],
)
def test_limits_scale_with_the_prevailing_temperature(element, prevailing, required):
    assert with_u(1, element=element, conditions={"prevailing_temperature": prevailing}).u_required == required


def test_a_cool_room_does_not_relax_the_limit():
    assert with_u(1, conditions={"indoor_temperature": 10}).u_required == 0.3


def test_a_cold_building_has_no_limit():
    result = with_u(0.1, conditions={"prevailing_temperature": 4.9})
    assert (result.u_required, result.level, result.checks.u) == (None, None, "not_assessed")


@pytest.mark.parametrize(
    ("u", "level"),
    [(0.300001, "none"), (0.3, "required"), (0.2001, "required"), (0.2, "recommended"), (0.18, "passive")],
)
def test_levels_use_the_unrounded_u(u, level):
    result = with_u(u)
    assert (result.level, result.checks.u) == (level, "fail" if level == "none" else "pass")


def test_an_element_without_a_passive_limit_stops_at_recommended():
    assert with_u(0.1, element="wall_5k").level == "recommended"


@pytest.mark.parametrize(
    ("element", "u", "raised"),
    [
        ("external_wall", 0.3, False),
        ("external_wall", 0.3049, True),
        ("external_wall", 0.305, False),
        ("wall_10k", 1.34, True),
        ("party_wall", 1.051, False),
    ],
)
def test_rounding_would_pass(element, u, raised):
    assert ("rounding_would_pass" in codes(with_u(u, element=element))) == raised


@pytest.mark.parametrize(("humidity", "raised"), [(60, False), (61, True)])
def test_a_humid_room_keeps_its_u_verdict_with_a_finding(humidity, raised):
    result = with_u(0.2, conditions={"indoor_humidity": humidity})
    assert (result.checks.u, "humid_room" in codes(result)) == ("pass", raised)


@pytest.mark.parametrize(
    ("layers", "weight"),
    [
        ([solid(49, material(1, density=2000)), solid(100, EPS)], "heavy"),
        ([solid(48.9, material(1, density=2000)), solid(100, EPS)], "light"),
        ([solid(100, EPS), solid(500, BRICK)], "light"),
        ([solid(100, EPS), solid(500, BRICK), solid(101, EPS)], "heavy"),
        ([solid(100, EPS), solid(500, BRICK), air(40, 2000), solid(200, EPS)], "light"),
    ],
)
def test_weight_runs_up_to_the_main_insulation(layers, weight):
    result = assessed(*layers)
    assert (result.weight, result.u_recommended) == (weight, 0.25 if weight == "heavy" else 0.2)
    assert "missing_density" not in codes(result)


def test_a_missing_density_counts_as_zero_unless_the_class_is_given():
    layers = solid(500, material(0.8)), solid(100, EPS)
    assert assessed(*layers).weight == "light"
    assert "missing_density" in codes(assessed(*layers))
    assert assessed(*layers, weight="heavy").u_recommended == 0.25


@pytest.mark.parametrize(
    ("element", "own", "far_side", "design_humidity"),
    [
        ("external_wall", {}, -12, 48),
        ("external_wall", {"outdoor_temperature": 0}, 0, 55),
        ("external_wall", {"outdoor_temperature": -21}, -21, 45),
        ("ceiling_under_attic", {}, -12, 48),
        ("ceiling_under_attic", {"outdoor_temperature": -6}, -6, 54),
        ("heated_to_ground", {}, 5, 48),
        ("heated_to_unheated", {"outdoor_temperature": 0}, 0, 48),
        ("party_wall", {}, 5, 48),
        ("heated_to_tempered", {}, 10, 48),
        ("ceiling_10k", {}, 10, 48),
        ("wall_5k", {}, 15, 48),
    ],
)
def test_the_required_factor_takes_the_far_side_and_the_weather(element, own, far_side, design_humidity):
    result = with_u(1, element=element, conditions=own, settings={"conditions": {"outdoor_temperature": -12}})
    expected = 1 - (237.3 + 2.1 * 20.6) / (20.6 - far_side) / (1.1 - 17.269 / log(design_humidity / 80))
    assert result.f_rsi_required == approx(expected)


@pytest.mark.parametrize(
    ("element", "humidity"),
    [("roof", 83.967), ("heated_to_ground", 100), ("party_wall", 80), ("heated_to_tempered", 60), ("wall_5k", 50)],
)
def test_the_far_sides_humidity(element, humidity):
    assert with_u(1, element=element).conditions.outdoor_humidity == approx(humidity, abs=1e-3)


def test_a_site_gives_the_outdoor_temperature_unless_one_is_stated():
    site = {"site": {"zone": 3, "altitude_m": 700}}
    assert with_u(1, settings=site).conditions.outdoor_temperature == -18  # −17.2, to the colder degree
    assert with_u(1, settings={**site, "conditions": {"outdoor_temperature": 0}}).conditions.outdoor_temperature == 0


@pytest.mark.parametrize("humidity", [85, 100])
def test_no_surface_passes_from_80_percent(humidity):
    assert with_u(0.02, conditions={"indoor_humidity": humidity}).checks.f_rsi == "fail"


@pytest.mark.parametrize("outside", [20.6, 30])
def test_the_surface_is_not_assessed_without_heat_loss(outside):
    result = with_u(1, conditions={"outdoor_temperature": outside})
    assert (result.f_rsi_required, result.checks.f_rsi) == (None, "not_assessed")


def test_condensation_under_a_cold_foil():
    result = assessed(foil(2), resistance(1.83, sd_m=0), foil(50), conditions={"outdoor_humidity": 84})
    at_foil = saturation(-15 + 35.6 * 0.04 / 2)
    flux_in, flux_out = (0.55 * saturation(20.6) - at_foil) / 2, (at_foil - 0.84 * saturation(-15)) / 50
    assert result.condensation.rate == approx(2e-10 * (flux_in - flux_out), rel=1e-5)
    assert list(result.condensation.zones_mm) == [approx((100.2, 100.2))]
    assert result.monthly.wettest.depth_mm == approx(100.2)


def test_condensation_within_a_single_layer_is_found():
    result = assessed(solid(200, WOOL), conditions={"indoor_humidity": 70})
    assert result.condensation.rate > 0
    assert all(0 < start <= end < 200 for start, end in result.condensation.zones_mm)


def test_a_dry_design_day_passes():
    result = assessed(foil(100), solid(200, WOOL))
    assert (result.condensation.rate, result.condensation.zones_mm, result.verdict) == (0, (), "pass")


def test_a_wet_inside_surface_fails():
    result = assessed(foil(1000), solid(50, BRICK))
    assert result.checks.condensation == "fail"
    assert "surface_condensation" in codes(result)


@pytest.mark.parametrize("unknown", [solid(10, material(1)), resistance(0.1)])
def test_only_counted_layers_need_mu(unknown):
    result = assessed(foil(100), solid(200, WOOL), unknown)
    assert (result.condensation, result.verdict) == (None, "not_assessed")
    assert "missing_mu" in codes(result)
    assert assessed(foil(100), solid(200, WOOL), air(40, 2000), unknown).verdict == "pass"


def test_against_the_ground_moisture_is_shown_but_does_not_decide():
    result = assessed(solid(200, EPS), element="heated_to_ground")
    assert result.condensation is not None
    assert (result.checks.condensation, result.verdict) == ("not_assessed", "pass")
