"""Framed and tapered layers."""

from math import log

import pytest
from pytest import approx  # noqa: PT013

from tests.builders import EPS, STEEL, TIMBER, WOOL, air, assessed, codes, framed, material, resistance, solid, tapered


def studs(**keys):
    """R is 0.5 through a fifth of the area, and 2.5 through the rest."""
    return framed(100, (100, TIMBER), (400, WOOL), **keys)


def upper(*sections):
    return 1 / sum(fraction / (r_layers + 0.17) for fraction, r_layers in sections)


@pytest.mark.parametrize(
    ("second", "sections"),
    [
        (studs(), [(0.2, 1), (0.8, 5)]),
        (studs(offset_mm=1000), [(0.2, 1), (0.8, 5)]),
        (studs(offset_mm=250), [(0.4, 3), (0.6, 5)]),
        (studs(offset_mm=-50), [(0.1, 1), (0.2, 3), (0.7, 5)]),
        (studs(direction="across"), [(0.04, 1), (0.32, 3), (0.64, 5)]),
        (framed(100, (120, TIMBER), (480, WOOL)), [(0.04, 1), (0.32, 3), (0.64, 5)]),
    ],
    ids=["aligned", "whole periods", "staggered", "wrapping", "crossed", "another period"],
)
def test_two_frames_overlap_by_position_or_multiply(second, sections):
    result = assessed(studs(), second)
    assert result.r_upper == approx(upper(*sections))
    assert result.r_lower == approx(0.17 + 2 / 0.72)


def test_fokin_forms_the_limits_without_surfaces():
    bare_upper, bare_lower = 1 / (0.2 / 1.5 + 0.8 / 3.5), 1 + 1 / 0.72
    result = assessed(studs(), resistance(1), method="fokin")
    assert result.r_total == approx(0.17 + (bare_upper + 2 * bare_lower) / 3)
    assert result.r_upper == approx(upper((0.2, 1.5), (0.8, 3.5)))


def test_a_part_takes_penalties_or_is_air_and_settlement_shortens_all():
    layer = framed(125, (100, TIMBER), (300, WOOL), (100, None), settlement_percent=20)
    layer["parts"][1]["bridge_penalties"] = [{"percent": 25}]
    assert assessed(layer).r_upper == approx(upper((0.2, 0.5), (0.6, 2), (0.2, 0.18)))


def test_the_main_section_takes_the_first_of_the_widest_parts():
    assert assessed(framed(100, (300, TIMBER), (300, WOOL))).layers[0].resistance == approx(0.5)


@pytest.mark.parametrize(
    ("conductivity", "method", "expected"),
    [
        (0.2, "fokin", set()),  # The ratio is 1.11,
        (0.5, "iso", {"bounds_far_apart"}),  # 1.36,
        (0.5, "fokin", {"bounds_far_apart", "outside_method"}),
        (0.8, "iso", {"bounds_far_apart", "outside_method"}),  # and 1.55.
    ],
)
def test_the_ratio_decides_whether_the_method_applies(conductivity, method, expected):
    result = assessed(framed(100, (50, material(conductivity)), (450, WOOL)), resistance(0.83), method=method)
    assert codes(result) & {"bounds_far_apart", "outside_method"} == expected


@pytest.mark.parametrize(("conductivity", "outside"), [(9.99, False), (10, True)])
def test_metal_is_outside_the_method_at_any_ratio(conductivity, outside):
    result = assessed(framed(10, (1, material(conductivity)), (599, WOOL)), resistance(6))
    assert ("outside_method" in codes(result)) == outside
    assert result.checks.f_rsi == ("not_assessed" if outside else "pass")


@pytest.mark.parametrize(
    ("r_behind", "check", "level"), [(0.5, "fail", "none"), (2, "not_assessed", "none"), (3, "pass", "required")]
)
def test_outside_the_method_u_is_judged_by_both_limits(r_behind, check, level):
    result = assessed(framed(100, (1, STEEL), (599, WOOL)), resistance(r_behind))
    assert (result.checks.u, result.level) == (check, level)


def test_outside_the_method_the_bounds_feel_ventilation():
    result = assessed(framed(100, (1, STEEL), (599, WOOL)), air(50, 1400), resistance(4))
    assert 1 / result.r_lower + 0.02 < 0.3
    assert result.checks.u != "pass"


def test_framing_past_a_ventilated_layer_is_ignored():
    result = assessed(solid(200, EPS), air(40, 2000), framed(30, (1, STEEL), (599, None)))
    assert (result.r_upper, result.checks.f_rsi) == (None, "pass")


@pytest.mark.parametrize(("r_behind", "check"), [(0.2, "not_assessed"), (0.21, "pass")])
def test_the_weakest_section_must_pass_on_its_own(r_behind, check):
    """0.7467 needs 0.737 behind the surface, of which the stud and Rse give 0.54."""
    result = assessed(studs(), resistance(r_behind - 0.005))
    assert result.checks.f_rsi == check
    assert ("cold_bridge" in codes(result)) == (check != "pass")


def test_each_tapered_area_starts_from_the_combined_framing():
    def mean(added):
        return (upper((0.2, 0.5 + added), (0.8, 2.5 + added)) + 0.17 + added + 1 / 0.72) / 2

    result = assessed(studs(), tapered(EPS, (30, [40, 120]), (10, [200, 120])))
    assert result.u_base == approx(0.75 * log(1 + 2 / mean(1)) / 2 + 0.25 * log(1 + 2 / mean(3)) / 2)
    assert result.r_lower == approx(1.17 + 1 / 0.72)
    assert result.f_rsi == approx(1 - 0.25 / (1 / (1 / mean(1) + 0.02) + 0.12))


@pytest.mark.parametrize(("thinnest_mm", "check", "level"), [(20, "not_assessed", "none"), (120, "pass", "required")])
def test_outside_the_method_a_pass_rests_on_the_lower_limit_at_the_thinnest_point(thinnest_mm, check, level):
    r_lower = 0.14 + thinnest_mm / 40 + 0.2 / ((50 + 599 * 0.04) / 600)  # 2.26 or 4.76, where 4.55 would pass
    result = assessed(framed(200, (1, STEEL), (599, WOOL)), tapered(EPS, (10, [thinnest_mm, 400])), element="roof")
    assert result.transmittance.u_safe == approx(1 / r_lower + 0.02)
    assert (result.checks.u, result.level) == (check, level)


def test_a_taper_that_passes_on_average_fails_at_its_thin_edge():
    result = assessed(resistance(0.2), tapered(EPS, (10, [0, 1000])), element="roof")
    assert (result.checks.u, result.checks.f_rsi) == ("pass", "fail")


@pytest.mark.parametrize(("slope_percent", "steep"), [(None, False), (5, False), (5.1, True)])
def test_a_steep_taper_is_flagged(slope_percent, steep):
    assert ("steep_taper" in codes(assessed(tapered(EPS, (1, [20, 80]), slope_percent=slope_percent)))) == steep
