"""The teacher's page, and the file."""

import json
from html import unescape

import pytest
from django.urls import reverse

from classroom.authoring import files
from classroom.authoring.build_up.attached import SetAside, on_build_up
from classroom.authoring.own_questions.checks import on_other_layers
from classroom.authoring.ready import ready_task
from classroom.authoring.task_making import obstacle
from classroom.dealing.variants import deal
from classroom.marking import mark
from classroom.models import Assignment
from classroom.tasks.document import Task
from classroom.works import work_for
from envelope.engine.document import InvalidProjectError
from tests.classroom.questions.samples import EVERY_KIND, FLOW, PICK, asking, number, set_in
from tests.editing import edit, fault

FORMULA = "task.questions.n.formula"


def task_of(assignment):
    return Assignment.objects.get(pk=assignment.pk).task


def with_layers(task, *places):
    layers = tuple(task.assembly.layers[place] for place in places)
    changed, _aside = on_build_up(task, task.assembly.model_copy(update={"layers": layers}), SetAside())
    return Task.model_validate(changed.as_data())


def test_a_formula_shows_its_value_as_it_is_typed(teacher_client, course):
    assignment = set_in(course, asking(number("1")))
    assert "<b>4</b>" in edit(teacher_client, assignment, {FORMULA: "d2 / lambda2"}).text
    assert "no layer 3" in fault(edit(teacher_client, assignment, {FORMULA: "d3"}), FORMULA)
    assert "earlier question" in fault(edit(teacher_client, assignment, {FORMULA: "#1"}), FORMULA)
    assert "Question 1: The formula divides by zero" in fault(
        edit(teacher_client, assignment, {FORMULA: "1/0"}), FORMULA
    )
    assert task_of(assignment).questions[0].formula == "d2 / lambda2"


def test_a_question_reaches_students_only_once_it_is_finished(teacher_client, assignment):
    assert edit(teacher_client, assignment, action="add_question", kind="choice").status_code == 200
    [question] = task_of(assignment).questions
    path, (first, second, _third) = f"task.questions.{question.id}", (each.id for each in question.options)
    typed = {f"{path}.text": "Which?", f"{path}.options.{first}.text": "A", f"{path}.options.{second}.text": "B"}
    edit(teacher_client, assignment, typed, action="unpublish")
    assert not task_of(assignment).asked
    assert "Question 1: Mark the right answer." in edit(teacher_client, assignment, action="publish").text
    for option in (first, second):
        edit(teacher_client, assignment, action="make_right", path=path, option=option)
    edit(teacher_client, assignment, action="publish")
    assert (assignment.published, task_of(assignment).asked[0].right_option) == (True, "2")


def test_a_name_stays_with_its_layer(teacher_client, course):
    moved = with_layers(asking(number("d2 / lambda2 + R1")), 1, 0)
    assert mark(moved, {"own-n": "4,375"}).score == 1
    assignment = set_in(course, moved)
    assert 'value="d1 / λ1 + R2"' in teacher_client.get(assignment.get_absolute_url()).text
    edit(teacher_client, assignment, {FORMULA: "d1 / λ1 + 2 * R2"})
    assert mark(task_of(assignment), {"own-n": "4,75"}).score == 1


def test_a_formula_whose_layer_is_gone_is_flagged_and_never_dealt(teacher_client, course):
    task = with_layers(asking(number("R1 + R2")), 1)
    assert "Question 1: R? stood for a layer" in obstacle(task)
    assignment = set_in(course, task, published=False)
    page = teacher_client.get(assignment.get_absolute_url()).text
    assert 'value="R? + R1"' in page
    assert "is gone" in page
    assert "is gone" in edit(teacher_client, assignment, action="publish").text
    assert "is gone" in fault(edit(teacher_client, assignment, {FORMULA: "R? + R1 + 1"}), FORMULA)


def test_another_build_up_with_the_same_ids_does_not_take_a_formula_over():
    before = asking(number("R1", "a"), number("R2", "b"))
    data = before.as_data()
    data["assembly"]["layers"][0]["material"] = {"name": "Concrete", "conductivity": 1.5}
    reason = obstacle(on_other_layers(Task.model_validate(data), before))
    assert ("Question 1" in reason, "Question 2" in reason) == (True, False)


def test_an_answer_stays_with_its_question(teacher_client, course):
    assignment = set_in(course, asking(PICK, FLOW, number("2 * #2")))
    page = edit(teacher_client, assignment, action="move_question", path="task.questions.flow", by="-1").text
    assert 'value="2 * #1"' in page
    assert mark(task_of(assignment), {"own-n": "16.8"}).score == pytest.approx(1 / 3)
    assert "is gone" in edit(teacher_client, assignment, action="remove_question", path="task.questions.flow").text
    edit(teacher_client, assignment, action="move_question", path="task.questions.n", by="-1")
    assert "earlier" in edit(teacher_client, assignment, action="move_question", path="task.questions.n", by="-1").text
    assert task_of(assignment).question_ids == ["flow", "n", "pick"]


def test_a_dealt_variant_keeps_its_questions(teacher_client, student_client, student, course):
    assignment = set_in(course, asking(FLOW, PICK))
    work = work_for(assignment, member=student)
    edit(
        teacher_client,
        assignment,
        {"task.questions.flow.formula": "1"},
        action="remove_question",
        path="task.questions.pick",
    )
    student_client.post(work.get_absolute_url(), {"attempt": 1, "own-flow": "8.4", "own-pick": "2"})
    assert work.submissions.get().points == 10


def test_the_file_holds_them_and_a_task_without_them_has_no_new_key(course, assignment):
    task = asking(*EVERY_KIND, number("R2 + #1"))
    assert files.read(files.dump(set_in(course, task))).task.questions == task.questions
    assert json.loads(files.dump(assignment))["task"].keys() == {"title", "assembly"}


@pytest.mark.parametrize(
    ("questions", "said"),
    [
        ([number("2 +")], "task.questions.0.formula: The formula ends too early."),
        ([number("d9")], "task.questions.0.formula: The build-up has no layer 9."),
        ([FLOW, FLOW], "task.questions.1.id: The id “flow” is used twice."),
        ([PICK | {"options": [{"id": each, "right": True} for each in "ab"]}], "Only one answer can be right."),
        ([FLOW] * 21, "the limit is 20"),
    ],
)
def test_a_bad_file_is_refused_with_the_place(assignment, questions, said):
    data = json.loads(files.dump(assignment))
    data["task"]["questions"] = questions
    with pytest.raises(InvalidProjectError) as refused:
        files.read(json.dumps(data).encode())
    assert said in str(refused.value)


def test_the_ready_assignment_agrees_with_a_calculation_on_paper(catalogue):
    variant = deal(ready_task("own-questions"), 1)
    resistances = [each.thickness_mm / 1000 / each.material.given_conductivity for each in variant.assembly.layers]
    total, drop = 0.17 + sum(resistances), 20.6 - variant.assembly.conditions.outdoor_temperature
    typed = {"r_total": total, "u": 1 / total, "own-loss": 120 * drop / total, "own-double": 2}
    typed["own-saving"] = 120 * drop * (1 / (total - resistances[3]) - 1 / total)
    assert mark(variant, {key: str(value) for key, value in typed.items()}).score == pytest.approx(6 / 10)


OLD_TEXT = "25. 3. odevzdat\n- 15 venku\n*U* = a*b*c, _R_ a R_{T}"


def test_a_text_from_before_markdown_reads_as_typed_until_the_teacher_asks(teacher_client, course):
    assignment = set_in(course, asking(FLOW, text=OLD_TEXT))
    preview = reverse("classroom:preview", args=[assignment.pk]) + "?seed=1"
    edit(teacher_client, assignment, {"task.text": OLD_TEXT + "."})
    assert OLD_TEXT.replace("\n", "<br>") in unescape(teacher_client.get(preview).text)
    edit(teacher_client, assignment, action="format_text")
    page = teacher_client.get(preview).text
    assert "<p>25. 3. odevzdat</p>" in page
    assert "<em>U</em> = a*b*c, <em>R</em> a R<sub>T</sub>" in page


def test_markdown_needs_no_asking_in_a_text_that_it_did_not_change(teacher_client, assignment):
    edit(teacher_client, assignment, {"task.text": 'It\'s "plain" & <simple>.\nOn 25. 3.\n\nReally.'})
    assert not task_of(assignment).markdown
    assert (
        "<strong>U</strong> in m<sup>2</sup>" in edit(teacher_client, assignment, {"task.text": "**U** in m^{2}"}).text
    )


def test_a_corrected_answer_says_how_many_variants_keep_the_old_one(teacher_client, course):
    assignment = set_in(course, asking(number("U * 3"), PICK))
    for variant in (1, 2):
        work_for(assignment, number=variant)
    warning = "Variants dealt before this change (2)"
    assert warning not in edit(teacher_client, assignment, {FORMULA: "U*3"}).text
    assert edit(teacher_client, assignment, {FORMULA: "U * 35"}).text.count(warning) == 1
    edit(teacher_client, assignment, action="make_right", path="task.questions.pick", option="no")
    assert teacher_client.get(assignment.get_absolute_url()).text.count(warning) == 2


def test_the_page_warns_when_a_questions_text_keeps_a_layers_old_number(teacher_client, course):
    assignment = set_in(course, with_layers(asking(number("d2", text="How thick is layer 2?")), 1, 0))
    assert "d2 has become d1" in teacher_client.get(assignment.get_absolute_url()).text
    assert "has become" not in edit(teacher_client, assignment, {"task.questions.n.text": "Layer 1, for 2.5 m?"}).text
