from math import exp, sqrt

import pytest
from pytest import approx  # noqa: PT013

from tests.builders import assessed, foil, material, solid

CONCRETE = material(1.8, density=2400, specific_heat=1000)
OAK = material(0.2, density=700, specific_heat=2500)
FOAM = material(0.04, density=20, specific_heat=1250)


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
