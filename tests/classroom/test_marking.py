"""Expected values are worked out beside each case, without the engine."""

from math import log

import pytest

from classroom.marking import Marking, answer_key, applicable_steps, explain, mark, mark_design, questions, unreadable
from classroom.marking.steps import MISTAKE_NAMES, STEPS
from classroom.marking.working import slips, solve
from classroom.tasks.document import STEP_KINDS, Task
from envelope.engine.document import Assembly
from envelope.voice import ENGLISH, Voice
from tests.builders import (
    BITUMEN,
    BRICK,
    CONCRETE,
    EPS,
    PLASTER,
    TIMBER,
    WOOL,
    air,
    assembly,
    framed,
    material,
    solid,
    tapered,
)

WALL = (solid(20, PLASTER), solid(400, BRICK), solid(160, EPS))
# RT = 0.13 + 0.02 + 0.5 + 4 + 0.04 = 4.69, and U = 0.2132 + 0.02
RIGHT = {"r-1": "0,02", "r-2": "0.5", "r-3": "4", "rsi": "0,13", "rse": "0,04", "r_total": "4,69", "u": "0,233"}
RIGHT |= {"limit": "0,30", "verdict": "pass"}
FRAME = framed(160, (60, TIMBER), (540, WOOL))
ROOF = (solid(200, WOOL), air(40, 2000), solid(25, TIMBER))


def task(*layers, keys=None, **fields):
    return Task.model_validate({"assembly": assembly(*(layers or WALL), **(keys or {})), **fields})


def outcomes(given, typed):
    return {item.key: item.outcome for item in mark(given, {key: str(text) for key, text in typed.items()}).items}


def expected(given):
    return {item.key: item.expected for item in mark(given, {}).items}


def mistake(given, key, value, **others):
    marking = mark(given, {name: str(text) for name, text in {key: value, **others}.items()})
    return next(item.mistake for item in marking.items if item.key == key)


def test_right_answers_earn_everything_and_the_marking_is_stored():
    marking = mark(task(), RIGHT)
    assert marking.score == 1
    assert Marking.model_validate(marking.as_data()) == marking
    assert mark(task(), {}).score == 0


@pytest.mark.parametrize(
    ("typed", "outcome"),
    [("0,16", "right"), ("0.1655", "right"), ("0.166", "wrong"), ("0,17", "wrong"), ("0,2", "wrong"), ("0", "wrong")],
)
def test_tolerance_and_rounding(typed, outcome):
    given = task(solid(271, EPS), steps=["u"])  # 1/6.945 + 0.02 = 0.16399
    assert outcomes(given, {"u": typed}) == {"u": outcome}


def test_an_exact_half_may_be_rounded_either_way():
    given = task(solid(10, BRICK))  # 0.0125
    found = [outcomes(given, {"r-1": typed})["r-1"] for typed in (0.011, 0.012, 0.013, 0.014)]
    assert found == ["wrong", "right", "right", "wrong"]


def test_rounding_on_the_way_may_tip_a_value_near_a_half():
    given = task(solid(156.4, EPS), steps=["u"])  # 1/4.08 + 0.02 = 0.2651, and 0.2645 with RT = 4.09
    assert [outcomes(given, {"u": typed})["u"] for typed in (0.25, 0.26, 0.27)] == ["wrong", "right", "right"]


def test_a_u_that_ignores_the_students_own_total_is_not_carried():
    given = task(steps=["resistances", "r_total", "u"])  # R = 2 gives RT = 2.69 and U = 0.392, but 5 was written
    assert outcomes(given, {"r-3": 2, "r_total": 5, "u": 0.392})["u"] == "wrong"


def test_a_rounded_u_does_not_excuse_a_wrong_thickness():
    # 0.25 needs (1/0.23 − 0.57)·40 = 151.1 mm. Were the 0.003 lost by rounding U carried on, it would be 148.9 mm.
    given = task(solid(320, BRICK), solid(165, EPS), steps=["r_total", "u", "thickness"])  # U = 0.2330
    assert outcomes(given, {"r_total": 4.695, "u": 0.23, "thickness": 150})["thickness"] == "wrong"


def test_forgotten_settlement_is_named():
    given = task(solid(200, WOOL, settlement_percent=15))  # 4.25, and 5 as blown
    assert (mistake(given, "r-1", 5), mistake(given, "r_total", 5.17)) == ("no_settlement", "no_settlement")


def test_an_early_slip_costs_only_its_own_item():
    # With the slip, RT is 0.13 + 0.02 + 0.5 + 0.4 + 0.04.
    typed = RIGHT | {"r-3": "0,4", "r_total": "1,09", "u": "0,937", "verdict": "fail"}
    found = outcomes(task(), typed)
    assert [found[key] for key in ("r-3", "r_total", "u", "verdict")] == ["wrong", "carried", "carried", "carried"]
    assert mark(task(), typed).score == pytest.approx((4 + 2 / 3) / 5)
    assert outcomes(task(), typed | {"u": "0,8"})["u"] == "wrong"


def test_an_error_is_carried_across_steps_that_are_not_ticked():
    given = task(steps=["conductivity", "u", "temperatures", "f_rsi", "thickness"])
    r_total = 0.69 + 0.16 / 0.08
    u = 1 / r_total + 0.02
    # Heavy, so 0.25: (1/0.23 − 0.69)·0.08 = 293 mm
    typed = {"u": u, "theta-2": 20.6 - 35.6 * 0.65 / r_total, "f_rsi": 1 - 0.25 / (1 / u + 0.12), "thickness": 300}
    found = outcomes(given, {"lambda-3": 0.08, **typed})
    assert {found[key] for key in typed} == {"carried"}
    assert expected(given)["thickness"] == 150  # 146 mm


def test_a_slip_written_with_few_digits_is_carried_with_all_of_them():
    declared = {"declared_conductivity": 0.038, "surcharge_percent": 10}
    given = task(solid(40, declared), steps=["resistances", "r_total"])
    assert outcomes(given, {"r-1": "1,1", "r_total": "1,223"}) == {"r-1": "wrong", "r_total": "carried"}


@pytest.mark.parametrize(("method", "surfaces"), [("iso", 0.17), ("fokin", 0)])
def test_framed_limits(method, surfaces):
    given = task(solid(400, BRICK), FRAME, keys={"method": method}, steps=["bounds", "r_total"])
    upper = 1 / (0.1 / (surfaces + 1.3) + 0.9 / (surfaces + 4.5))
    lower = surfaces + 0.5 + 1 / (0.1 / 0.8 + 0.9 / 4)
    total, own = ((upper + lower) / 2, 4.5) if surfaces else (0.17 + (upper + 2 * lower) / 3, 4.17)
    assert expected(given) == pytest.approx({"r_upper": upper, "r_lower": lower, "r_total": total})
    assert outcomes(given, {"r_upper": 6, "r_lower": 3, "r_total": own})["r_total"] == "carried"


def test_tapered_areas():
    wedge = tapered(EPS, (30, (40, 200)), (10, (40, 40, 200)))
    given = task(solid(160, CONCRETE), wedge, keys={"element": "roof"}, steps=["resistances", "tapered_areas", "u"])
    first, second = log(1 + 4 / 1.24) / 4, 0.5 * ((1 + 1.24 / 4) * log(1 + 4 / 1.24) - 1)
    values = {"r-1": 0.1, "r-2": 1, "area-1": first, "area-2": second, "u": 0.75 * first + 0.25 * second + 0.02}
    assert expected(given) == pytest.approx(values)
    assert outcomes(given, {"area-1": 0.2, "area-2": 0.6, "u": 0.32})["u"] == "carried"
    assert outcomes(given, {"r-2": 2, "area-1": log(1 + 8 / 2.24) / 8})["area-1"] == "carried"


def test_the_questions_do_not_tell_which_layers_count():
    steps = ["resistances", "surfaces", "r_total", "temperatures", "condensation"]
    ventilated = task(*ROOF, keys={"element": "roof"}, steps=steps)
    closed = task(ROOF[0], air(40), ROOF[2], keys={"element": "roof"}, steps=steps)
    assert [each.key for each in questions(ventilated, ENGLISH)] == [each.key for each in questions(closed, ENGLISH)]
    found = expected(ventilated)
    assert (found["r_total"], found["r-3"], found["theta-3"]) == pytest.approx((5.2, 0, -15))
    assert [outcomes(ventilated, {"r-3": text})["r-3"] for text in (0, 0.125, 3)] == ["right", "right", "wrong"]


def test_temperatures_have_an_absolute_tolerance():
    given = task(steps=["temperatures"])  # 20.6 − 35.6·4.65/4.69 = −14.70
    assert [outcomes(given, {"theta-3": text})["theta-3"] for text in ("−14,55", "-14.4")] == ["right", "wrong"]


def test_condensation_at_a_face_is_right_in_either_layer():
    given = task(solid(20, PLASTER), solid(100, WOOL), solid(200, CONCRETE), solid(20, PLASTER), steps=["condensation"])
    assert expected(given)["condenses"] == "yes"
    found = [outcomes(given, {"where": place})["where"] for place in ("1", "2", "3", "nowhere")]
    assert found == ["wrong", "right", "right", "wrong"]


RAISED = solid(100, {"declared_conductivity": 0.04, "surcharge_percent": 10}, bridge_penalties=[{"percent": 25}])


@pytest.mark.parametrize(
    ("layers", "key", "value", "code"),
    [
        (WALL, "r-3", 4000, "millimetres"),
        (WALL, "r_total", 4520.17, "millimetres"),
        (WALL, "r-3", 0.25, "inverted"),
        (WALL, "r_total", 4.52, "no_surfaces"),
        (WALL, "rsi", 0.17, "wrong_direction"),
        (WALL, "u", 0.213, "no_delta_u"),
        (WALL, "limit", 0.24, "wrong_row"),
        (WALL, "limit", 0.25, "wrong_level"),
        (WALL, "u", 0.777, None),
        ((RAISED,), "lambda-1", 0.05, "declared"),
        ((RAISED,), "lambda-1", 0.044, "no_penalty"),
        ((RAISED,), "u", 1 / (0.17 + 0.1 / 0.044) + 0.02, "no_penalty"),
        (ROOF, "r_total", 0.13 + 5 + 0.18 + 0.125 + 0.04, "beyond_cavity"),
        (ROOF, "rse", 0.04, "wrong_side"),
    ],
)
def test_classic_mistakes_are_named(layers, key, value, code):
    assert mistake(task(*layers, steps=STEP_KINDS), key, value) == code


def test_a_mistake_is_named_on_top_of_an_earlier_one():
    assert mistake(task(), "u", 0.5, r_total=2) == "no_delta_u"


def test_the_textbook_calculation_has_no_surcharge_and_no_delta_u():
    given = task(RAISED, keys={"textbook": True}, steps=["conductivity", "u"])
    assert expected(given) == pytest.approx({"lambda-1": 0.05, "u": 1 / 2.17})


def test_unreadable_answers():
    typed = {"r-1": "abc", "r-2": " ", "r-3": " 4,0 ", "u": "nan", "rse": "−0,04", "verdict": "perhaps"}
    assert unreadable(task(), typed, ENGLISH).keys() == {"r-1", "u", "verdict"}


@pytest.mark.parametrize("text", ["0", "-1", "1e300", "1e-300", "9999999", "0.00000001", "\0" * 999])
def test_absurd_answers_are_marked(text):
    given = task(solid(400, BRICK), FRAME, tapered(EPS, (1, (0, 90))), steps=STEP_KINDS)
    for each in (given, task(steps=STEP_KINDS)):
        assert mark(each, dict.fromkeys(expected(each), text)).score < 0.5


def test_feedback_holds_no_true_value_without_the_solution():
    marking = mark(task(), {"r_total": "4,52", "u": "0,241"})
    assert not any(value in repr(explain(task(), marking, ENGLISH, solution=False)) for value in ("4.69", "0.233"))
    lines = {line.key: line for line in explain(task(), marking, Voice("cs"), solution=True)}
    assert (lines["u"].outcome, lines["u"].expected) == ("carried", "0,233")
    assert "surface resistance" in lines["r_total"].note


def test_the_answer_key_earns_full_marks():
    given = task(solid(400, BRICK), FRAME, RAISED, steps=STEP_KINDS, tolerance_percent=0, tolerance_k=0)
    key = answer_key(given, Voice("cs"))
    typed = {each.key: key[each.key] for each in questions(given, ENGLISH) if not each.choices}
    assert {outcomes(given, typed)[name] for name in typed} == {"right"}


def test_applicable_steps():
    to_u = ("conductivity", "resistances", "surfaces", "r_layers", "r_total", "u", "verdict", "levels")
    beyond = ("heat_flux", "temperatures", "dew_point", "f_rsi", "f_rsi_required", "condensation", "thickness")
    assert applicable_steps(task()) == (*to_u, *beyond)
    assert "condensation" not in applicable_steps(task(solid(100, material(0.04))))


def design(*layers, keys=None):
    given = task(kind="design", keys=keys, goals={"greatest_thickness_mm": 600})
    marking = mark_design(given, Assembly.model_validate(assembly(*layers, delta_u=0)))
    assert len(explain(given, marking, ENGLISH, solution=True)) == 3
    return [item.outcome for item in marking.items]


def test_design_goals():
    assert design(*WALL) == ["right", "right", "right"]
    assert design(*WALL[:2], solid(140, EPS)) == ["wrong", "right", "right"]  # 0.259 with the teacher's ΔU
    assert design(*WALL[:2], solid(200, EPS)) == ["right", "right", "wrong"]
    assert design() == ["blank"] * 3


def test_not_assessed_meets_no_goal_unless_the_check_does_not_apply():
    no_mu = (*WALL[:2], solid(160, material(0.04)))
    assert design(*no_mu)[1] == "wrong"
    assert design(*no_mu, solid(4, BITUMEN), keys={"element": "heated_to_ground"})[1] == "right"


def test_every_step_of_the_task_file_is_defined_and_in_its_order():
    assert tuple(STEPS) == STEP_KINDS


def test_every_mistake_that_is_looked_for_has_one_name():
    result, _answers = solve(task(solid(400, BRICK), RAISED, *ROOF))
    assert {slip.code for slip in slips(result)} <= set(MISTAKE_NAMES)
    assert len(MISTAKE_NAMES) == sum(len(step.mistakes) for step in STEPS.values())
