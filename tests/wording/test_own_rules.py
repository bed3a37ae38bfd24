"""What an own rule set enters is never put down to the standard, and never makes a line read as false."""

import pytest

from classroom.answering.statement import statement
from classroom.tasks.document import Task
from envelope import wording
from envelope.voice import ENGLISH
from tests.builders import assembly, assessed, resistance

# U = 1/(0.13 + 5.24 + 0.04) + 0.02 = 0.20484
LAYER = resistance(5.24)


def of_wall(**limits):
    return assessed(LAYER, weight="heavy", settings={"rules": {"limits": {"external_wall": limits}}})


@pytest.mark.parametrize(("limit", "comparison"), [(0.2049, "U 0.2048 ≤ 0.2049"), (0.2048, "U 0.20484 > 0.2048")])
def test_u_is_printed_on_the_right_side_of_a_limit_with_many_digits(limit, comparison):
    assert wording.check_lines(of_wall(required=limit), ENGLISH)[0].comparison == comparison


def test_a_level_is_not_quoted_as_laxer_than_the_required_one():
    line = wording.level_line(of_wall(required=0.21), ENGLISH)  # the recommended 0.25 stays
    assert line == "Meets the recommended value 0.21 (entered by the user)"


@pytest.mark.parametrize(
    ("rules", "conditions"),
    [({"prevailing": {"least": 15}}, {"prevailing_temperature": 12}), ({"humid_room_over_percent": 40}, {})],
)
def test_entered_bounds_of_the_table_are_the_own_sets(rules, conditions):
    result = assessed(LAYER, settings={"rules": rules, "conditions": conditions})
    [finding] = [each for each in result.findings if each.code in ("no_limit", "humid_room")]
    assert finding.message.startswith("The own rule set")


def test_a_row_for_another_slope_is_no_longer_the_standards():
    def source(element):
        result = assessed(LAYER, element=element, settings={"rules": {"steep_over_degrees": 20}})
        return wording.check_lines(result, ENGLISH)[0].basis.split(" · ")[0]

    assert source("steep_roof") == "Limit entered by the user"
    assert source("external_wall").startswith("Built-in limit")


def test_a_task_states_the_entered_limits_that_a_student_cannot_look_up():
    def stated(rules):
        return str(statement(Task.model_validate({"assembly": assembly(LAYER), "settings": {"rules": rules}}), ENGLISH))

    entered = stated({"limits": {"external_wall": {"required": 0.19}}, "light_under_kg_m2": 150})
    assert "required 0.19; recommended 0.25 if heavy and 0.20 if light; passive 0.18" in entered
    assert "An assembly is light under" in entered
    assert "0.30" not in stated({"limits": {"roof": {"required": 0.19}}})
