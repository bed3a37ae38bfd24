import operator

import pytest
from django.utils import translation

from envelope import wording
from envelope.drawing import u_scale_svg
from envelope.voice import ENGLISH
from envelope.web.language import voice
from tests.builders import BRICK, EPS, STEEL, WOOL, air, assessed, foil, framed, resistance, solid
from tests.drawing.buildups import BUILDUPS

SIGNS = {"≤": operator.le, "<": operator.lt, "≥": operator.ge, ">": operator.gt}


def wall_with(u, **keys):
    return assessed(resistance(1 / u - 0.17, sd_m=1), delta_u=0, **keys)


def lines(result):
    return {line.name: line for line in wording.check_lines(result, ENGLISH)}


@pytest.mark.parametrize(
    ("u", "comparison", "word"),
    [
        (0.2274, "U 0.227 ≤ 0.30", "passes"),
        (0.29996, "U 0.300 ≤ 0.30", "passes"),
        (0.3, "U 0.300 ≤ 0.30", "passes"),
        (0.3004, "U 0.3004 > 0.30", "fails"),
        (0.3000001, "U 0.3000001 > 0.30", "fails"),
    ],
)
def test_rounding_never_hides_a_failure_of_u(u, comparison, word):
    result = wall_with(u)
    assert (lines(result)["u"].comparison, lines(result)["u"].word) == (comparison, word)
    assert f"U is {comparison.split()[1]} W" in u_scale_svg(result, ENGLISH)


def test_rounding_never_hides_a_missed_level():
    result = wall_with(0.2502, weight="heavy")
    assert wording.u_text(result, ENGLISH) == "0.2502"
    assert wording.level_line(result, ENGLISH) == "Meets the required value 0.30"


def test_the_printed_factors_agree_with_the_verdict_on_both_sides_of_the_limit():
    # fRsi,N = 0.74670 is reached at about U = 1/(0.25/0.2533 − 0.12) = 1.1534.
    words = set()
    for step in range(-30, 30):
        line = lines(wall_with(1.1534 + step * 1e-4))["f_rsi"]
        _symbol, factor, sign, required = line.comparison.split()
        assert SIGNS[sign](float(factor), float(required))
        words.add((sign, line.word))
    assert words == {("≥", "passes"), ("<", "fails")}


def test_outside_the_method_both_bounds_are_compared():
    # R′T = 1/(0.001/0.174 + 0.999/5.17) = 5.0257 and R″T = 0.17 + 1/(0.001/0.004 + 0.999/5) = 2.3932
    line = lines(assessed(framed(200, (1, STEEL), (999, WOOL)), delta_u=0))["u"]
    assert (line.comparison, line.word) == ("U_{min} 0.199 ≤ 0.30 < U_{max} 0.418", "not assessed")


@pytest.mark.parametrize("name", BUILDUPS)
def test_a_check_that_is_not_assessed_says_why(name):
    for line in lines(BUILDUPS[name]).values():
        assert line.reasons if line.word == "not assessed" else line.comparison


def test_the_conclusion_names_what_failed_passed_and_was_left_open():
    result = assessed(resistance(2))
    assert wording.conclusion(result, ENGLISH) == (
        "The assembly does not meet the requirements on thermal transmittance, but meets the requirements on the "
        "inside surface temperature. The requirements on condensation inside the assembly were not assessed."
    )
    with translation.override("cs"):
        assert wording.conclusion(result, voice()) == (
            "Skladba nesplňuje požadavky na součinitel prostupu tepla, ale splňuje požadavky na vnitřní povrchovou "
            "teplotu. Požadavky na kondenzaci uvnitř konstrukce nebyly posouzeny."
        )


def test_a_layers_note_says_what_sets_it_apart():
    blown = solid(200, {"declared_conductivity": 0.039, "surcharge_percent": 7}, settlement_percent=10)
    result = assessed(solid(300, BRICK), foil(50), blown, air(40, 2000), solid(20, EPS))
    assert [" ".join(wording.layer_note(layer, ENGLISH).split()) for layer in result.layers] == [
        "",
        "R as stated · sd 50 m",
        "declared 0.039 · +7 % moisture · settles by 10 % to 180 mm",
        "not counted: outdoor air flows through it",
        "not counted: it lies beyond a well-ventilated air layer",
    ]
