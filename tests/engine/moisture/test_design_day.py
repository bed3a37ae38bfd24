"""The conditions, the inside surface and condensation on the design day."""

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
