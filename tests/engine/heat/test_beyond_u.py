"""Corrections, summer, floors, windows and own rules. Expected values are worked out here, from the formulas."""

import cmath
from math import exp, log, pi, sqrt

import numpy as np
import pytest
from pytest import approx  # noqa: PT013

from envelope.engine import InvalidProjectError, assess, load
from envelope.engine.document import dump
from tests.builders import BRICK, EPS, air, assembly, assessed, codes, foil, material, project, resistance, solid

CONCRETE = material(1.8, density=2400, specific_heat=1000)
OAK = material(0.2, density=700, specific_heat=2500)
FOAM = material(0.04, density=20, specific_heat=1250)
SLAB = {"area_m2": 100, "perimeter_m": 40, "wall_thickness_mm": 400}
WINDOW = {"width_mm": 1000, "height_mm": 1200, "frame_mm": 100, "u_frame": 1, "u_glass": 0.6, "psi_glass": 0.04}


def fault_paths(*assemblies, **keys):
    with pytest.raises(InvalidProjectError) as refusal:
        load(project(*assemblies, **keys))
    return [fault.path for fault in refusal.value.faults]


def test_corrections_add_up_with_the_stated_allowance():
    corrected = solid(160, EPS, air_void_level=2, fasteners={"per_m2": 6, "chi": 0.002}, inverted_roof={})
    result = assessed(solid(300, BRICK), corrected)
    share = (4 / 4.545) ** 2
    assert [line.delta_u for line in result.transmittance.corrections] == approx([0.04 * share, 0.012, 0.12 * share])
    assert result.u == approx(1 / 4.545 + 0.02 + 0.16 * share + 0.012)


def test_a_layer_that_does_not_count_adds_no_correction():
    assert assessed(solid(300, BRICK), air(40, 2000), solid(50, EPS, air_void_level=2)).delta_u == 0.02


def test_an_empty_inverted_roof_survives_saving():
    saved = dump(load(project(assembly(solid(100, EPS, inverted_roof={})))))
    assert load(saved).assemblies[0].layers[0].inverted_roof


def test_summer_values_match_a_chain_of_thin_slices():
    cells = [(0.001 / 1.8, 2400)] * 200 + [(0.001 / 0.04, 25)] * 100
    links = np.convolve([r / 2 for r, _ in cells], [1, 1]) + np.r_[0.13, np.zeros(299), 0.04]
    omega = 2 * pi / 86400
    matrix = np.diag(1 / links[:-1] + 1 / links[1:] + 1j * omega * np.array([c for _, c in cells]))
    matrix -= np.diag(1 / links[1:-1], 1) + np.diag(1 / links[1:-1], -1)
    driven_inside = np.linalg.solve(matrix, np.r_[1 / links[0], np.zeros(299)])
    flux_in, flux_out = (1 - driven_inside[0]) / links[0], driven_inside[-1] / links[-1]

    dynamic = assessed(solid(200, CONCRETE), solid(100, FOAM)).dynamic
    assert dynamic.periodic_transmittance == approx(abs(flux_out), rel=1e-3)
    assert dynamic.decrement_factor == approx(abs(flux_out) * links.sum(), rel=1e-3)
    assert dynamic.time_shift_h == approx(-cmath.phase(flux_out) / omega / 3600, abs=0.01)
    assert dynamic.heat_capacity_inside == approx(abs(flux_in - flux_out) / omega / 1000, rel=1e-3)


def test_a_vast_wall_damps_everything_without_overflowing():
    dynamic = assessed(*[solid(5000, material(0.002, density=25_000, specific_heat=10_000))] * 3).dynamic
    assert dynamic.decrement_factor == 0
    assert 0 <= dynamic.time_shift_h <= 24


def test_a_missing_heat_capacity_names_the_layer_and_leaves_the_checks():
    result = assessed(solid(200, CONCRETE), solid(200, EPS), element="heated_to_ground")
    assert (result.dynamic, result.contact_drop_k, result.checks.u) == (None, None, "pass")
    named = {finding.code for finding in result.findings if "2 (EPS)" in finding.message}
    assert named >= {"missing_heat_capacity", "no_contact_drop"}


def test_contact_drop_of_a_thin_covering_on_concrete():
    result = assessed(solid(4, OAK), foil(1), solid(100, CONCRETE), element="heated_to_ground")
    top, below = sqrt(0.2 * 700 * 2500), sqrt(1.8 * 2400 * 1000)
    h, y = (below / top - 1) / (below / top + 1), 0.004**2 * 700 * 2500 / (600 * 0.2)
    b = top * (1 + 2 * sum(h**n * exp(-n * n * y) for n in range(1, 200)))
    surface = 5 + result.f_rsi * 15.6
    assert result.contact_drop_k == approx((33 - surface) * b / (1117 + b))


@pytest.mark.parametrize(("top", "expected"), [(FOAM, "very_warm"), (OAK, "warm"), (CONCRETE, "cold")])
def test_floor_classes(top, expected):
    assert assessed(solid(60, top), solid(200, FOAM), element="heated_to_ground").contact.floor_class == expected


def test_only_a_floor_has_a_contact_drop():
    assert assessed(solid(200, CONCRETE)).contact_drop_k is None


@pytest.mark.parametrize("strip", [{"width_m": 1.2}, {"depth_m": 0.6}])
def test_edge_insulation(strip):
    edge = {**strip, "thickness_mm": 80, "conductivity": 0.04}
    result = assessed(resistance(1), element="heated_to_ground", ground=SLAB | {"edge_insulation": edge})
    dt, added = 0.4 + 2 * 1.21, 2 * 2 - 0.08
    psi = -2 / pi * (log(1.2 / dt + 1) - log(1.2 / (dt + added) + 1))
    assert result.ground.u == approx(4 / (5 * pi + dt) * log(5 * pi / dt + 1) + 2 * psi / 5)
    assert result.u == approx(1 / 1.17 + 0.02)


def test_a_well_insulated_basement_floor():
    result = assessed(resistance(4), element="heated_to_ground", ground=SLAB | {"depth_m": 2})
    assert result.ground.u == approx(2 / (0.457 * 5 + 0.4 + 2 * 4.21 + 1))


def test_a_basement_wall():
    result = assessed(resistance(2), element="heated_to_ground", heat_flow="horizontal", ground={"depth_m": 2.5})
    dw = 2 * 2.17
    assert result.ground.u == approx(4 / (pi * 2.5) * (1 + 0.5 * dw / (dw + 2.5)) * log(2.5 / dw + 1))


@pytest.mark.parametrize("keys", [{"ground": {"area_m2": 50}}, {"ground": SLAB, "heat_flow": "horizontal"}])
def test_the_soil_says_what_it_lacks(keys):
    result = assessed(resistance(2), element="heated_to_ground", **keys)
    assert result.ground is None
    assert "ground_incomplete" in codes(result)


def test_a_window_from_its_parts():
    result = assessed(element="window", opening=WINDOW, delta_u=0.1)
    assert result.u == approx((0.8 * 0.6 + 0.4 * 1 + 3.6 * 0.04) / 1.2)
    assert (result.level, result.verdict, result.checks.f_rsi) == ("recommended", "pass", "not_assessed")


@pytest.mark.parametrize(("element", "verdict"), [("door", "pass"), ("window", "fail"), ("roof_window", "fail")])
def test_each_opening_has_its_own_limit(element, verdict):
    assert assessed(element=element, opening={"u": 1.6}).checks.u == verdict


@pytest.mark.parametrize(
    ("keys", "path"),
    [
        ({"opening": {"u": 1}}, "element"),
        ({"element": "door", "opening": WINDOW | {"frame_mm": 500}}, "opening.frame_mm"),
        ({"element": "door", "opening": WINDOW | {"u": 1}}, "opening.width_mm"),
        ({"element": "door", "opening": {"u": 1}, "layers": [solid(1, EPS)]}, "opening"),
        ({"layers": [solid(1, EPS, fasteners={"per_m2": 4})]}, "layers.0.fasteners.chi"),
        ({"ground": {"edge_insulation": {"thickness_mm": 1, "conductivity": 1}}}, "ground.edge_insulation.depth_m"),
    ],
)
def test_contradictions_are_refused(keys, path):
    assert fault_paths(keys) == [f"assemblies.0.{path}"]


def test_an_own_set_overrides_only_what_it_enters_and_travels_in_the_file():
    rules = {"name": "Grant", "limits": {"external_wall": {"required": 0.2}}}
    document = load(project(assembly(solid(300, BRICK), solid(160, EPS)), rules=rules))
    [result] = assess(document).assemblies
    assert (result.u_required, result.u_recommended, result.checks.u, result.level) == (0.2, 0.25, "fail", "none")
    assert document.as_data()["rules"] == rules


@pytest.mark.parametrize(
    ("rules", "path"),
    [
        ("csn-73-0540-2:2025", "rules"),
        ({"limits": {"extrnal_wall": {}}}, "rules.limits.extrnal_wall"),
        ({"limits": {"roof": {"required": 0}}}, "rules.limits.roof.required"),
    ],
)
def test_a_bad_rule_set_names_its_path(rules, path):
    assert fault_paths(rules=rules) == [path]


def test_utf8_with_a_stray_byte_is_refused_rather_than_garbled():
    with pytest.raises(InvalidProjectError):
        load('{"format": "envelope", "version": 1, "name": "Příliš žluťoučký X"}'.encode().replace(b"X", b"\xe9"))
