"""For tests.editing.wall(), RT = 4.545 and U = 0.24002."""

import pytest

from classroom.answering.own_blanks import own_blanks
from classroom.answering.statement import statement
from classroom.dealing.variants import NoVariantError, deal
from classroom.marking import mark
from classroom.marking.own.wording import own_key
from envelope.voice import ENGLISH
from tests.classroom.questions.samples import FLOW, PICK, WHY, asking, number


def outcomes(task, **typed):
    answers = {key if key in {"u", "r_total"} else f"own-{key}": text for key, text in typed.items()}
    return [item.outcome for item in mark(task, answers).own]


def test_a_weight_counts_as_that_many_steps():
    task = asking(FLOW | {"weight": 3}, PICK | {"weight": 0.5}, WHY | {"weight": 2.5}, steps=["r_total", "u"])
    marking = mark(task, {"u": "0,24", "own-flow": "8,4", "own-pick": "1", "own-why": "Because"})
    assert (marking.score, marking.pending) == (4 / 8, 2.5 / 8)
    assert mark(task, {"own-why": " "}).pending == 0


@pytest.mark.parametrize(
    ("typed", "outcome"),
    [
        ({"u": "0.5", "flow": "17.5"}, "carried"),
        ({"u": "0.5", "flow": "8.4"}, "right"),
        ({"r_total": "2", "flow": "18.2"}, "carried"),  # (1/2 + 0.02) · 35, through a U that was left blank
        ({"u": "0.5", "flow": "12"}, "wrong"),
        ({"u": "7777", "flow": "272195"}, "wrong"),  # no real attempt at U
        ({"u": "0.5"}, "blank"),
    ],
)
def test_an_error_in_a_step_is_carried_into_a_formula(typed, outcome):
    assert outcomes(asking(FLOW, steps=["r_total", "u"]), **typed) == [outcome]


def test_a_value_that_was_not_asked_cannot_be_made_up():
    assert outcomes(asking(FLOW), u="0.5", flow="17.5") == ["wrong"]


def test_an_error_in_one_question_is_carried_into_the_next():
    task = asking(FLOW, number("-#1 * 100"))
    assert outcomes(task, flow="10", n="-1000") == ["wrong", "carried"]
    assert outcomes(task, flow="0", n="0") == ["wrong", "wrong"]
    assert outcomes(task, n="−840") == ["blank", "right"]


@pytest.mark.parametrize(
    ("tolerance", "passing", "failing"),
    [
        ({}, ["4.5", "4.59"], ["4.61", "5"]),
        ({"tolerance": 0.1}, ["4.541", "4.549"], ["4.5", "4.55"]),
        ({"tolerance": 0.5, "tolerance_in": "unit"}, ["4.045", "5"], ["4", "5.05"]),
        ({"tolerance": 0}, ["4.545"], ["4.5451", "4.55"]),
    ],
)
def test_the_tolerance(tolerance, passing, failing):
    task = asking(number("RT", **tolerance))
    assert [outcomes(task, n=each) for each in passing + failing] == [["right"]] * len(passing) + [["wrong"]] * 2


@pytest.mark.parametrize("formula", ["1 / RT", "-1234567 * U", "U / 10^9", "RT - 4,545"])
def test_the_printed_key_passes_a_narrow_tolerance(formula):
    task = asking(number(formula, tolerance=0.0001))
    assert outcomes(task, n=own_key(task, ENGLISH)[0].answer) == ["right"]


def test_a_variant_without_a_value_is_never_dealt():
    thicknesses = [{"what": "thickness", "layer": "eps", "values": [100, 120, 140, 160]}]
    task = asking(number("sqrt(d2 - 0,11) / (d2 - 0,14)"), variations=thicknesses)
    assert {deal(task, seed).assembly.layers[1].thickness_mm for seed in range(20)} == {120, 160}
    with pytest.raises(NoVariantError, match="no_value"):
        deal(asking(number("ln(-d2)"), variations=thicknesses))


def test_the_task_states_what_a_formula_needs():
    plain, needy = (statement(asking(number(each)), ENGLISH)["statement"] for each in ("d1", "θe * μ1 * U * ρ1"))
    labels = [" ".join(fact.label for fact in each.conditions) for each in (plain, needy)]
    assert [("θ_{e}" in each, "ΔU" in each) for each in labels] == [(False, False), (True, True)]
    assert [(each.shows_mu, each.shows_density) for each in (plain, needy)] == [(False, False), (True, True)]


def test_an_answer_in_degrees_takes_the_tolerance_of_temperatures():
    task = asking(number("RT - 4,5", unit="°C"), number("#1 + 10", key="m", unit="°C"))  # 0.045 °C
    assert [outcomes(task, n=each)[0] for each in ("0,2", "−0,1", "0,3")] == ["right", "right", "wrong"]
    assert outcomes(task, n="3", m="13") == ["wrong", "carried"]
    assert [(each.tolerance, each.tolerance_unit) for each in own_blanks(task, {}, {}, ENGLISH)] == [(0.2, "K")] * 2
    assert outcomes(asking(number("RT - 4,5", unit="°C", tolerance=5)), n="0,2") == ["wrong"]


def test_a_formula_brings_the_hint_of_a_step_that_is_not_ticked():
    def hint(formula, *steps):
        return own_blanks(asking(number(formula), steps=steps), {}, {}, ENGLISH)[0].hint

    assert "R_{si} = 0.25" in hint("100 * fRsi")
    assert "without ΔU" in hint("12 * q")
    assert hint("t1 - tsi").count("same surface resistances") == 1
    assert hint("100 * fRsi", "f_rsi") == hint("U") == ""
