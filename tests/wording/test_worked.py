import math
import re

import pytest
from django.template.loader import render_to_string
from django.utils import translation

from envelope.voice import ENGLISH, Voice
from envelope.web.language import voice
from envelope.wording import worked_solution
from tests.builders import BRICK, EPS, TIMBER, WOOL, air, assessed, framed, resistance, solid, tapered
from tests.drawing.buildups import BUILDUPS

CALCULATOR_KEYS = {
    "·10⁻⁹": "e-9",
    "·10⁻¹⁰": "e-10",
    "·": "*",
    "²": "**2",
    "−": "-",
    ",": ".",
    ";": ",",
    "[": "(",
    "]": ")",
}
STUDS = framed(100, (100, TIMBER), (400, WOOL))


def calculate(figures):
    for printed, key in CALCULATOR_KEYS.items():
        figures = figures.replace(printed, key)
    return eval(figures, {"π": math.pi, "ln": math.log, "exp": math.exp})


def last_digit(figure):
    mantissa, _, power = figure.partition("·")
    return 10 ** -len(mantissa.partition(",")[2]) * (1e-9 if power else 1)


def blocks(result, kind, speaker=ENGLISH):
    return [block for chapter in worked_solution(result, speaker) for block in chapter.blocks if block.kind == kind]


def results(result):
    return {step.symbol: step.result for step in blocks(result, "step")}


def page(result):
    return render_to_string("worked/solution.html", {"chapters": worked_solution(result, voice())})


def assert_reproducible(result):
    steps = [step for step in blocks(result, "step", Voice("cs")) if step.numbers and not step.rounded]
    for step in steps:
        assert not re.search(r"\d\.\d", step.formula + step.numbers + step.result)
        shown = pytest.approx(calculate(step.result), rel=5e-4, abs=2 * last_digit(step.result) * ("," in step.result))
        assert calculate(step.numbers) == shown, step
    return len(steps)


@pytest.mark.parametrize("name", [name for name, result in BUILDUPS.items() if result.transmittance])
def test_a_calculator_reproduces_every_line(name):
    assert assert_reproducible(BUILDUPS[name]) > 5


def test_a_plain_wall():
    # RT = 0.13 + 0.375 + 2.5 + 0.04; U = 1/3.045 + 0.02; q = 35.6/3.045; fRsi = 1 − 0.25/(2.87021 + 0.12)
    shown = results(assessed(solid(300, BRICK), solid(100, EPS)))
    expected = {"R_{T}": "3.045", "U": "0.3484", "m": "542.0", "q": "11.691", "θ_{1–2}": "14.70", "f_{Rsi}": "0.9164"}
    assert shown.items() >= (expected | {"f_{Rsi,N}": "0.7467", "s_{d}": "6"}).items()


def test_the_textbook_switch_drops_the_surcharge_and_the_correction():
    layer = solid(200, {"declared_conductivity": 0.04, "surcharge_percent": 25})
    assert results(assessed(layer)).items() >= {"λ": "0.05", "ΔU": "0.02", "U": "0.2598"}.items()  # 1/4.17 + 0.02
    textbook = results(assessed(layer, textbook=True))
    assert (textbook["λ"], textbook["U"]) == ("0.04", "0.1934")  # 1/5.17
    assert "ΔU" not in textbook


def test_framing_shows_each_section_and_both_limits():
    # R′T = 1/(0.2/0.67 + 0.8/2.67) and R″T = 0.17 + 1/(0.2/0.5 + 0.8/2.5)
    result = assessed(STUDS)
    assert [row[-2:] for row in blocks(result, "table")[0].rows] == [("0.67", "0.2"), ("2.67", "0.8")]
    assert results(result).items() >= {"R′_{T}": "1.6719", "R″_{T}": "1.5589", "R_{T}": "1.6154"}.items()


def test_fokins_mean_leaves_the_surfaces_out():
    # R′ = 1/(0.2/1.5 + 0.8/3.5) and R″ = 1 + 1/0.72
    shown = results(assessed(resistance(1), STUDS, method="fokin"))
    assert shown.items() >= {"R′": "2.7632", "R″": "2.3889", "R": "2.5136", "R_{T}": "2.6836"}.items()


def test_each_tapered_area_has_its_own_formula():
    # R0 = 2 and R2 = 4 give ln 3/4, (1.5·ln 3 − 1)/2 and (1 − ln 3/2)/2.
    wedges = tapered(EPS, (1, (0, 160)), (1, (0, 0, 160)), (2, (0, 160, 160)))
    shown = results(assessed(resistance(1.86), wedges, element="roof"))
    assert [shown[f"U_{{{mark}}}"] for mark in "123m"] == ["0.27465", "0.32396", "0.22535", "0.26233"]


def test_slight_ventilation_shows_both_cases_and_their_weights():
    shown = results(assessed(resistance(2), air(50, 750), resistance(1)))
    expected = {"R_{T,u}": "3.35", "R_{T,v2}": "2.26", "w_{u}": "0.75", "w_{v2}": "0.25", "R_{T}": "3.0775"}
    assert shown.items() >= expected.items()


def test_a_factor_that_just_falls_short_looks_smaller_than_the_required_one():
    required = 1 - (237.3 + 2.1 * 20.6) / 35.6 / (1.1 - 17.269 / math.log(45 / 80))
    shown = results(assessed(resistance(0.25 / (1 - required) - 0.29 - 1e-6), delta_u=0))
    assert float(shown["f_{Rsi}"]) < float(shown["f_{Rsi,N}"])


def test_an_assembly_without_layers_says_what_is_missing():
    with translation.override("en"):
        assert "once the assembly has a layer" in page(assessed())


def test_where_nothing_counts_only_the_reasons_are_given():
    (chapter,) = worked_solution(BUILDUPS["nothing counts"], ENGLISH)
    assert [block.detail[:11] for block in chapter.blocks if block.kind == "heading"] == ["not counted"] * 2


def test_names_stay_text():
    name = "<img src=x>_{a}"
    stuff = {"name": name, "conductivity": 0.04}
    wedge = tapered(stuff, (1, (20, 100)))
    wedge["areas"][0]["name"] = name
    penalised = solid(100, stuff, bridge_penalties=[{"name": name, "percent": 5}])
    html = page(assessed(penalised, framed(50, (50, TIMBER), (500, stuff)), wedge))
    assert html.count("&lt;img src=x&gt;_{a}") >= 6
    assert "<img" not in html
    assert "<sub>a</sub>" not in html


def test_the_czech_page_has_czech_words_and_decimal_commas():
    with translation.override("cs"):
        html = page(BUILDUPS["slightly ventilated twice"])
    assert "Horní mez" in html
    assert "R<sub>si</sub>" in html
    assert not re.search(r"\d\.\d|_\{", html)
