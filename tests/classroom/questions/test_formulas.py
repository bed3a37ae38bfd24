import math
from random import Random

import pytest

from classroom.formulas.names import Name
from classroom.formulas.parsing import parse
from classroom.formulas.tree import FormulaError, value_of
from classroom.marking.own.values import true_numbers
from envelope.engine.assembly import assess_assembly
from envelope.voice import ENGLISH
from tests.classroom.questions.samples import asking, number

VALUES = {Name("d", 2): 0.16, Name("lambda", 2): 0.04, Name("r_total"): 5, Name("delta_u"): 0.02, Name("theta_e"): -15}


def reason(text):
    with pytest.raises(FormulaError) as refused:
        value_of(parse(text), VALUES)
    return ENGLISH.say(refused.value.template, **refused.value.values)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("= 1,5 + 2.5 * 2", 6.5),
        ("10 - 4 - 3", 3),
        ("12 : 3 / 2", 2),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2**-1", 0.5),
        ("3² × [1 − .5]", 4.5),
        ("1,5e3", 1500),
        ("d2/λ2 + D_2 / lambda_{2}", 8),
        ("1/R_{T} + dU + ΔU + ∆U", 0.26),
        ("te · θe", 225),
        ("d2²", 0.0256),
        ("max(1,5; 2; -3) + min(1; 2) + abs(te)", 18),
        ("ln(exp(2)) + log(1000) + SQRT(16) + pi", 9 + math.pi),
        ("0,3 - 0,1 - 0,2", 0),
        ("psat(0)", 610.5),  # ISO 13788
    ],
)
def test_it_reads_as_on_paper(text, value):
    assert value_of(parse(text), VALUES) == pytest.approx(value, abs=0)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("1 +", "ends too early"),
        ("(1 + 2", "not closed"),
        ("1 + 2)", "never opened"),
        ("2 RT", "missing before “RT”"),
        ("1 000", "missing before “000”"),
        ("* 2", "missing before “*”"),
        ("q = U * 2", "right of the equals sign"),
        ("max(1, 2)", "semicolons"),
        ("max(1,2)", "semicolons"),
        ("sqrt(1; 2)", "one value"),
        ("sqrt 4", "Brackets must follow"),
        ("lambda", "Did you mean λ1"),
        ("θi", "Did you mean θai"),
        ("ti", "Did you mean θai"),
        ("d? + 1", "is gone"),
        ("d3", "d3 has no value"),
        ("1/(RT - 5)", "divides by zero"),
        ("sqrt(te)", "no value for −15"),
        ("te^0,5", "no value"),
        ("psat(-265)", "no value"),
        ("9^9^9^9", "over 10¹⁵"),
        ("1e999", "over 10¹⁵"),
        ("(" * 21 + "1" + ")" * 21, "20 deep"),
        ("-" * 200 + "1", "20 deep"),
        ("1+" * 150 + "1", "300 characters"),
        ("__import__('os')", "missing before “_”"),
        ("RT.real", "cannot stand here"),
        ("eval(1)", "no known name"),
    ],
)
def test_a_refusal_names_its_cause(text, said):
    assert said in reason(text)


def test_any_text_gives_a_finite_number_or_a_refusal():
    random, values = Random(1), []
    pieces = [*"()()+-*/^;, 0129.#²{", "d2", "te", "RT", "ln(", "max(", "exp(", "e9", "٣", "\ud800", "d٣"]
    for _trial in range(5000):
        try:
            values.append(value_of(parse("".join(random.choices(pieces, k=random.randint(1, 7)))), VALUES))
        except FormulaError:
            continue
    assert len(values) > 200
    assert all(isinstance(each, float) and abs(each) <= 1e15 for each in values)


def test_the_names_stand_for_the_variants_values():
    air = {"conditions": {"indoor_temperature": 20, "outdoor_temperature": -15}}
    formulas = ("d1", "λ2", "R2", "Rsi + Rse", "RT", "U", "UN", "θe", "(θai - θ1) / q", "(θai - θsi) / (θai - θe)")
    task = asking(*(number(each, f"n{place}") for place, each in enumerate(formulas)), settings=air)
    numbers, faults = true_numbers(task, assess_assembly(task.assembly, task.settings))
    assert not faults
    expected = [0.3, 0.04, 4, 0.17, 4.545, 1 / 4.545 + 0.02, 0.3, -15, 0.13 + 0.375, 0.13 / 4.545]
    assert list(numbers.values()) == pytest.approx(expected)
