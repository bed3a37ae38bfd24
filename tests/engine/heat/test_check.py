"""U against its limits, and light or heavy."""

import pytest

from tests.builders import BRICK, EPS, air, assessed, codes, material, resistance, solid


def with_u(u, **keys):
    return assessed(resistance(1 / u, sd_m=1), rsi=0, rse=0, delta_u=0, **keys)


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
