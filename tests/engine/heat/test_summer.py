import cmath
from math import pi

import numpy as np
from pytest import approx  # noqa: PT013

from tests.builders import EPS, assessed, material, solid

CONCRETE = material(1.8, density=2400, specific_heat=1000)
FOAM = material(0.04, density=20, specific_heat=1250)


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
