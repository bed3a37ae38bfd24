"""A right answer that the teacher corrects after students have answered."""

import pytest
from django.urls import reverse

from classroom.marking import mark
from classroom.models import Assignment, Work
from classroom.questions.marking_form import entries_of
from classroom.works import ClosedError, hand_in, replace_numbers, work_for
from classroom.written_marks import Judgement, judge
from tests.classroom.questions.samples import FLOW, PICK, WHY, asking, set_in
from tests.editing import edit

FORMULA = "task.questions.flow.formula"
MISTAKEN = FLOW | {"formula": "U * 25"}  # 6.0, where 8.4 was meant


def answered(assignment, member, **typed):
    work, answers = work_for(assignment, member=member), {f"own-{key}": text for key, text in typed.items()}
    hand_in(work, work.submissions.count() + 1, answers, mark(work.task, answers))
    return work


def points(work):
    return Work.objects.get(pk=work.pk).points


def page_of(assignment):
    return reverse("classroom:mark_again", args=[assignment.pk])


def confirm(client, assignment, **values):
    revision = Assignment.objects.get(pk=assignment.pk).revision
    return client.post(page_of(assignment), {"revision": revision, **values})


@pytest.mark.parametrize(
    ("typed", "values", "before", "after"),
    [("8,4", {}, 0, 10), ("6", {}, 10, 0), ("6", {"keep": "on"}, 10, 10), ("8,4", {"keep": "on"}, 0, 10)],
)
def test_a_corrected_formula_is_shown_and_then_applied(teacher_client, course, student, typed, values, before, after):
    assignment = set_in(course, asking(MISTAKEN))
    work = answered(assignment, student, flow=typed)
    assert page_of(assignment) in edit(teacher_client, assignment, {FORMULA: "U * 35"}).text
    [effect] = teacher_client.get(page_of(assignment)).context["forecast"].effects
    assert (effect.before, effect.after, points(work)) == (before, 10 - before, before)
    for _click in range(2):
        assert confirm(teacher_client, assignment, **values).status_code == 302
        assert points(work) == after
    assert page_of(assignment) not in teacher_client.get(assignment.get_absolute_url()).text


def test_a_corrected_choice_spares_steps_and_the_teachers_points(teacher_client, course, student):
    assignment = set_in(course, asking(PICK, WHY | {"weight": 3}, steps=["u"]))
    work = answered(assignment, student, pick="1", why="It is warm.")
    judge(work, {entries_of(work)[0].written: Judgement(0.5)})
    assert points(work) == 3
    edit(teacher_client, assignment, action="make_right", path="task.questions.pick", option="no")
    confirm(teacher_client, assignment)
    assert points(work) == 5


def test_attempts_on_former_numbers_are_marked_again_too(teacher_client, course, student):
    assignment = set_in(course, asking(MISTAKEN))
    work = answered(assignment, student, flow="8,4")
    replace_numbers(work, asking(FLOW), last_attempt=1)
    assert page_of(assignment) in edit(teacher_client, assignment, {FORMULA: "U * 35"}).text
    confirm(teacher_client, assignment)
    assert points(work) == 10


@pytest.mark.parametrize("change", [{"text": "And at 35 K?"}, {"unit": "kW"}])
def test_another_question_corrects_nothing(teacher_client, course, student, change):
    assignment = set_in(course, asking(MISTAKEN))
    work = answered(assignment, student, flow="6")
    Assignment.objects.filter(pk=assignment.pk).update(data=asking(FLOW | change).as_data())
    confirm(teacher_client, assignment)
    assert points(work) == 10


def test_a_formula_without_a_value_in_a_variant_is_not_given_to_it(teacher_client, course, student):
    assignment = set_in(course, asking(MISTAKEN))
    work = answered(assignment, student, flow="6")
    Assignment.objects.filter(pk=assignment.pk).update(data=asking(FLOW | {"formula": "1/(d2 - 0.16)"}).as_data())
    confirm(teacher_client, assignment)
    assert points(work) == 10


def test_a_page_from_before_another_edit_marks_nothing(teacher_client, course, student):
    assignment = set_in(course, asking(MISTAKEN))
    work = answered(assignment, student, flow="6")
    edit(teacher_client, assignment, {FORMULA: "U * 35"})
    assert confirm(teacher_client, assignment, revision=1).status_code == 422
    assert points(work) == 10


def test_answers_marked_by_the_earlier_key_are_not_stored_after_the_correction(teacher_client, course, student):
    assignment = set_in(course, asking(MISTAKEN))
    work = work_for(assignment, member=student)
    edit(teacher_client, assignment, {FORMULA: "U * 35"})
    confirm(teacher_client, assignment)
    with pytest.raises(ClosedError):
        hand_in(work, 1, {"own-flow": "6"}, mark(work.task, {"own-flow": "6"}))
