from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx  # noqa: PT013
from scipy.linalg import expm

from envelope.engine.heat.transient import exact_effusivity
from envelope.voice import ENGLISH
from envelope.wording import check_lines, conclusion
from envelope.wording.outcomes import assembly_outcome
from tests.builders import assessed, codes, foil, material, resistance, solid, tapered

CONCRETE = material(1.8, density=2400, specific_heat=1000)
PINE = material(0.2, density=400, specific_heat=2000)  # B = 400
BEECH = material(0.4, density=800, specific_heat=2000)  # B = 800
FOAM = material(0.04, density=20, specific_heat=1250)
CORK = material(0.05, density=200, specific_heat=1500)
VINYL = material(0.25, density=1700, specific_heat=1400)
GYPSUM = material(0.32, density=1150, specific_heat=1100)
BELOW = solid(200, FOAM)


def floor(*layers, room="living_room", **keys):
    return assessed(*layers, **{"element": "heated_to_ground", "floor_room": room, **keys})


# Over 200 mm of foam θsi is 19.6 °C, so Δθ10 = 13.4·B/(1117 + B): 3.5 on pine, 5.6 on beech and 8.7 on concrete.
@pytest.mark.parametrize(
    ("top", "verdicts"),
    [(PINE, "pass pass pass pass"), (BEECH, "fail fail pass pass"), (CONCRETE, "fail fail fail pass")],
)
def test_each_room_requires_its_class(top, verdicts):
    rooms = [{"room": each} for each in ("bedroom", "living_room", "bathroom")]
    results = [floor(solid(60, top), BELOW, **keys) for keys in (*rooms, {"room": "other", "floor_class": "cold"})]
    assert [each.checks.contact for each in results] == [each.verdict for each in results] == verdicts.split()
    assert [each.contact_limit_k for each in results] == [3.8, 5.5, 6.9, None]


def test_a_floor_without_a_room_or_under_a_carpet_has_no_such_check():
    unnamed, carpeted = (
        floor(solid(60, CONCRETE), BELOW, **keys) for keys in ({"room": None}, {"fitted_carpet": True})
    )
    for result in (unnamed, carpeted):
        assert (result.checks.contact, result.verdict, len(check_lines(result, ENGLISH))) == (None, "pass", 3)
    assert "contact" not in conclusion(unnamed, ENGLISH)
    assert "with a fitted carpet the floor’s contact temperature drop needs no check" in conclusion(carpeted, ENGLISH)


def test_a_cold_floor_fails_in_every_summary():
    result = floor(solid(60, CONCRETE), BELOW)
    assert "does not meet the requirements on the floor’s contact temperature drop" in conclusion(result, ENGLISH)
    assert "Floor contact temperature: fails" in assembly_outcome(result, ENGLISH).in_full
    assert check_lines(result, ENGLISH)[3].comparison.endswith("> 5.5\xa0°C; class II is required, and I recommended")


def test_an_own_rule_set_moves_the_limit_and_is_named_for_it():
    result = floor(solid(60, BEECH), BELOW, settings={"rules": {"floors": {"warm": 6}}})
    assert result.checks.contact == "pass"
    assert check_lines(result, ENGLISH)[3].basis.startswith("Limit entered by the user")
    assert "contact temperature drop was entered by the user" in conclusion(result, ENGLISH)


RIBBED = {
    "kind": "framed",
    "thickness_mm": 60,
    "parts": [{"width_mm": 500, "material": FOAM}, {"width_mm": 100, "material": CONCRETE}],
}
BEDROOM = {"room": "bedroom"}
SEALED = solid(0.2, material(0.2, density=900, specific_heat=1500, category="membrane"))


@pytest.mark.parametrize(
    ("layers", "keys", "code"),
    [
        ([], {}, "no_layers"),
        ([foil(10)], {}, "no_floor_layer"),
        ([solid(60, PINE)], {"heat_flow": "horizontal"}, "not_a_floor"),
        ([solid(60, PINE)], {"room": "other"}, "floor_class_missing"),
        ([solid(5, PINE), solid(60, material(1.2))], {}, "no_contact_drop"),
        ([solid(10, CONCRETE, counted=False), solid(60, PINE)], {}, "covering_left_out"),
        # By the customary formula each of these would pass.
        ([solid(2, VINYL), solid(10, GYPSUM), solid(10, GYPSUM), BELOW], BEDROOM, "contact_formula_too_kind"),
        ([solid(3, PINE), RIBBED, BELOW], {}, "floor_may_be_colder"),
        ([solid(1, CORK), SEALED, solid(150, CONCRETE), solid(200, FOAM, counted=True)], {}, "floor_may_be_colder"),
        ([solid(2, VINYL), tapered(CONCRETE, (10, (0, 80))), BELOW], {}, "floor_may_be_colder"),
        ([resistance(0, 10), solid(60, PINE), BELOW], {}, "floor_may_be_colder"),
    ],
)
def test_no_pass_without_grounds(layers, keys, code):
    result = floor(*layers, **keys)
    assert result.checks.contact == "not_assessed"
    assert [each.code for each in result.reasons("contact")] == [code]


def test_what_lies_deep_needs_no_values_and_raises_no_doubt():
    result = floor(solid(60, PINE), RIBBED, resistance(5, 250))
    assert (result.checks.contact, result.contact.effusivity) == ("pass", approx(400))
    assert "too_deep_for_contact" in codes(result)


def test_the_exact_effusivity_agrees_with_finite_volumes():
    layers = [(0.002, 0.25, 2.4e6), (0.02, 0.32, 1.26e6), (0.01, 0.05, 4e5), (0.12, 1.2, 1.8e6)]  # d, λ and ρ·c
    cells = [(d / 60 / conductivity, d / 60 * capacity) for d, conductivity, capacity in layers for _ in range(60)]
    r, c = np.array(cells).T
    between = 2 / (r[:-1] + r[1:])
    losses = np.diag(np.r_[2 / r[0], between] + np.r_[between, 0]) - np.diag(between, 1) - np.diag(between, -1)
    still_cold = expm(-600 * losses / c[:, None]).sum(axis=1)
    slabs = [[(d / conductivity, d * capacity)] for d, conductivity, capacity in layers]
    assert exact_effusivity(slabs, 600, 0) == approx(still_cold[0] * 2 / r[0] * sqrt(pi * 600), rel=1e-3)
