from math import log, pi

import pytest
from pytest import approx  # noqa: PT013

from tests.builders import assessed, codes, resistance

SLAB = {"area_m2": 100, "perimeter_m": 40, "wall_thickness_mm": 400}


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
