"""The student chooses a surcharge and a penalty. Expected values are worked out beside each case."""

from math import ceil

import pytest

from classroom.answering.pages import solution_of
from classroom.dealing.fairness import objection
from classroom.marking import applicable_steps, explain, key_for_any_choice
from classroom.marking.steps.choices import penalty_rows
from envelope.voice import ENGLISH
from materials.shipped import shipped_entries
from tests.builders import BRICK, TIMBER, framed, solid
from tests.classroom.answering.lessons import change, hand_in, opened
from tests.classroom.steps.marked import expected, marking, outcomes, stated, task

WOOL = {"name": "Wool", "declared_conductivity": 0.04, "surcharge_percent": 7, "category": "insulation_mineral"}
FOAM = WOOL | {"name": "Foam", "surcharge_percent": 3, "category": "insulation_foam"}
STEEL = {"name": "Steel cladding brackets on thermal pads, 3 per m²", "percent": 47}
STEPS = "surcharge penalty conductivity resistances u verdict"


def facade(mm=300, steps=STEPS):
    return task(solid(400, BRICK), solid(mm, WOOL, bridge_penalties=[STEEL]), steps=steps)


def worked(surcharge, penalty, mm=300):
    used = 0.04 * (1 + surcharge / 100) * (1 + penalty / 100)
    return {"lambda-2": used, "r-2": mm / 1000 / used, "u": 1 / (0.67 + mm / 1000 / used) + 0.02}


@pytest.mark.parametrize("surcharge", [7, 8.5, 10])
@pytest.mark.parametrize(("row", "penalty"), [("steel_brackets", 47), ("aluminium_brackets", 63)])
def test_any_choice_in_range_is_right_and_so_is_what_follows(surcharge, row, penalty):
    typed = {"z-2": surcharge, "p1-2": row, **worked(surcharge, penalty)}
    assert set(outcomes(facade(), typed).values()) == {"right"}


def test_a_choice_binds_the_student():
    found = outcomes(facade(), {"z-2": 10, "p1-2": "aluminium_brackets", "lambda-2": worked(7, 47)["lambda-2"]})
    assert found["lambda-2"] == "wrong"


def test_a_choice_out_of_range_costs_once():
    typed = {"z-2": 20, "p1-2": "cd_profiles", **worked(20, 130)}
    assert list(outcomes(facade(), typed).values()) == ["wrong", "other_bridge", "carried", "carried", "carried"]
    edges = [outcomes(facade(), {"z-2": text})["z-2"] for text in (6.99, 10.01, 5, 0, 1.08)]
    assert edges == ["wrong", "wrong", "other_range", "declared", "not_percent"]


def test_a_choice_that_is_left_blank_is_read_from_the_later_answers():
    assert set(outcomes(facade(), worked(10, 63)).values()) == {"right"}


def test_each_part_of_a_frame_and_each_kind_has_its_own_range():
    given = task(framed(160, (60, TIMBER), (540, WOOL)), solid(100, FOAM), steps="surcharge conductivity")
    assert set(outcomes(given, {"z-1-2": 9, "z-2": 5, "lambda-1-2": 0.0436, "lambda-2": 0.042}).values()) == {"right"}
    assert set(outcomes(given, {"z-1-2": 5, "z-2": 9}).values()) == {"other_range"}


def test_the_statement_gives_only_what_cannot_be_chosen():
    own = solid(50, FOAM | {"surcharge_percent": 12}, bridge_penalties=[{"name": "pins", "percent": 4}])
    given = task(solid(300, WOOL, bridge_penalties=[STEEL]), own, steps=STEPS)
    chosen, fixed = (" ".join(row.notes).replace("\N{NO-BREAK SPACE}", " ") for row in stated(given).rows)
    assert chosen == "λ is the declared value pierced by the metal brackets of a cladding"
    assert fixed == "λ is the declared value +12 % moisture +4 % pins"
    assert {"z-1", "p1-1", "z-2", "p1-2"} & set(expected(given)) == {"z-1", "p1-1"}
    assert "surcharge" not in applicable_steps(task(solid(300, WOOL), steps="u", keys={"textbook": True}))


def test_the_table_has_every_row_of_the_catalogue():
    assert list(penalty_rows()) == list(shipped_entries("penalties"))


def test_the_feedback_and_the_solution_follow_the_students_choice():
    marked = marking(facade(), {"z-2": 10, "p1-2": "aluminium_brackets", "u": 0.9})
    lines = {line.key: line.expected for line in explain(facade(), marked, ENGLISH, solution=True)}
    assert (lines["z-2"], lines["u"]) == ("7 to 10", f"{worked(10, 63)['u']:.3f}")
    blocks = [block for chapter in solution_of(facade(), ENGLISH, marked)["chapters"] for block in chapter.blocks]
    assert {"0.04 · (1 + 10/100)", "0.044 · (1 + 63/100)"} <= {each.numbers for each in blocks if each.kind == "step"}


def test_the_students_page_shows_the_solution_for_their_choice(student_client, assignment):
    change(assignment, data=facade().as_data(), solution="each_attempt")
    page = hand_in(student_client, opened(student_client, assignment), {"z-2": "9", "p1-2": "aluminium_brackets"})
    assert "0.0436 · (1 + 63/100)" in page.text


def test_the_key_spans_every_choice():
    key = key_for_any_choice(facade(), ENGLISH)
    assert (key["z-2"], key["r-1"]) == ("7 … 10", "0.500")
    assert key["u"] == f"{worked(7, 47)['u']:.3f} … {worked(10, 63)['u']:.3f}"


def test_no_variant_is_dealt_in_which_a_choice_comes_near_the_limit():
    dealt = [mm for mm in range(160, 240, 2) if objection(facade(mm)) is None]
    assert {worked(7, 47, mm)["u"] <= 0.3 for mm in dealt} == {True, False}
    assert all(worked(7, 47, mm)["u"] > 0.303 or worked(10, 63, mm)["u"] < 0.297 for mm in dealt)
    assert objection(facade(196, "u verdict")) is None  # 0.284, but 0.314 with aluminium and 10 %
    assert objection(facade(196)) == "choice_decides"


def test_a_thickness_that_a_choice_puts_on_a_step_may_be_rounded_either_way():
    given = task(solid(400, BRICK), solid(200, WOOL), steps="surcharge thickness")
    assert objection(given) is None
    for surcharge in (7, 8, 8.75, 9, 10):
        mm = (1 / 0.23 - 0.67) * 40 * (1 + surcharge / 100)  # from 157.4 to 161.8
        typed = ({"z-2": surcharge, "thickness": each} for each in (150, 160, 170, 180))
        right = {each["thickness"] for each in typed if outcomes(given, each)["thickness"] == "right"}
        assert right == {10 * ceil((mm + off) / 10) for off in (-1, 1)}
