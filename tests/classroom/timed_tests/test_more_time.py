"""Extra time before, during and after a sitting, and answers that arrive late."""

import pytest
from django.urls import reverse

from classroom.models import LateAnswers
from classroom.tasks.document import Task
from classroom.written_marks import Judgement, Written, judge
from tests.classroom.timed_tests.lessons import Teacher, Writer, right, set_test, thickness, wall_task

under_way = pytest.mark.usefixtures("_under_way")


def test_extra_time_before_and_during_reaches_one_student(anna, boris, proctor, clock):
    proctor.act(anna, "extra", extra_minutes=10)
    proctor.press("open")
    anna.start(), boris.start()
    assert (anna.minutes_left(), boris.minutes_left()) == (40, 30)
    clock.advance(minutes=35)
    proctor.act(anna, "extra", extra_minutes=15), proctor.act(anna, "extra", extra_minutes=15)
    assert "already used that time" in proctor.act(anna, "extra", extra_minutes=0).text
    assert "has finished meanwhile" in proctor.act(boris, "extra", extra_minutes=5).text
    assert (anna.minutes_left(), boris.sees_solution()) == (10, False)


@under_way
def test_the_whole_class_can_get_more_time_but_not_less(anna, proctor):
    proctor.save(minutes=40)
    assert "only be made longer" in proctor.save(minutes=20).text
    assert "End the test first" in proctor.press("unpublish").text
    assert anna.minutes_left() == 40


@under_way
def test_ending_the_test_leaves_extra_time_and_lets_an_absent_student_sit_later(anna, boris, proctor, enrol, clock):
    absent = Writer(enrol("absent"), anna.test)
    proctor.act(boris, "extra", extra_minutes=10)
    proctor.press("end")
    clock.advance(seconds=6)
    assert (anna.minutes_left(), anna.sitting.ending, boris.minutes_left()) == (0, "teacher", 10)
    assert "did not sit this test" in absent.start().text
    clock.advance(days=2)
    assert anna.sees_solution()
    proctor.act(absent, "admit")
    assert not boris.sees_solution()
    absent.start()
    assert absent.minutes_left() == 30
    assert thickness(absent.works[0]) not in {thickness(each.works[0]) for each in (anna, boris)}
    absent.finish()
    assert boris.sees_solution()


@under_way
def test_going_on_keeps_the_answers_and_gives_no_second_guess(anna, proctor, clock):
    first, second = anna.works
    anna.type(first, right(first))
    anna.finish()
    proctor.act(anna, "go_on", minutes=7)
    clock.advance(hours=3)
    assert right(first)["u"] in anna.go_on().text
    assert anna.minutes_left() == 7
    anna.type(first, {"u": "9"}), anna.type(second, right(second))
    anna.finish()
    assert anna.points == [5, 10]
    assert anna.handed_in == [[right(first) | {"u": "9"}], [right(second)]]


@under_way
def test_a_task_whose_solution_was_seen_goes_on_with_new_numbers(anna, proctor, clock):
    first, second = anna.works
    anna.type(first, {"r_total": right(first)["r_total"]})
    clock.advance(minutes=31)
    assert anna.sees_solution(0)
    proctor.act(anna, "go_on", minutes=10)
    assert not anna.sees_solution(1)
    anna.go_on()
    assert thickness(anna.works[0]) != thickness(first)
    assert thickness(anna.works[1]) == thickness(second)
    anna.type(first, right(first))  # from the old tab
    anna.finish()
    proctor.accept(anna)
    assert anna.points == [5, 0]
    assert anna.handed_in[0] == [{"r_total": right(first)["r_total"]}, {}]


def test_the_teacher_is_told_when_no_new_numbers_are_left(course, student, teacher_client):
    exam = set_test(course, [wall_task("Fixed", None), wall_task("Also fixed", [200])])
    proctor, anna = Teacher(teacher_client, exam), Writer(student, exam)
    proctor.press("open"), anna.start(), anna.finish()
    assert anna.sees_solution(0)
    assert "“Fixed” stays closed" in proctor.act(anna, "go_on", minutes=5).text
    anna.go_on()
    for work in anna.works:
        anna.type(work, right(work))
    anna.finish()
    assert anna.points == [0, 10]
    assert anna.sees_solution(1)
    assert "no other numbers are left" in proctor.act(anna, "go_on", minutes=5).text


@under_way
def test_late_answers_are_kept_and_count_only_once_accepted(anna, proctor, clock):
    work, typed_in_time = anna.works[0], anna.sitting.started_at
    anna.type(work, {"r_total": right(work)["r_total"]}, at=typed_in_time)
    clock.advance(minutes=40)
    anna.type(work, right(work), at=typed_in_time)
    assert anna.points == [5, 0]
    assert "after the end: 1." in anna.page().text
    assert "Points: 5 without them, 10 with them" in proctor.act(anna, "extra", extra_minutes="?").text
    proctor.act(anna, "decline", seen=proctor.row(anna).late_fingerprint)
    assert "not accepted your late" in anna.page().text
    assert anna.points == [5, 0]
    proctor.accept(anna), proctor.accept(anna)
    assert (anna.points, anna.handed_in[0]) == ([10, 0], [right(work)])


@under_way
def test_a_click_accepts_only_what_the_teacher_had_in_view(anna, proctor, clock):
    work = anna.works[0]
    clock.advance(minutes=31)
    anna.type(work, {"u": "9"})
    seen = proctor.row(anna).late_fingerprint
    anna.type(work, right(work))
    assert "have changed meanwhile" in proctor.act(anna, "accept", seen=seen).text
    assert anna.points == [0, 0]


@under_way
def test_answers_copied_from_the_solution_cannot_be_accepted(anna, proctor, clock):
    work = anna.works[0]
    clock.advance(minutes=31)
    anna.type(work, {"r_total": right(work)["r_total"]})
    assert anna.sees_solution()
    anna.type(work, right(work))
    proctor.accept(anna)
    assert anna.points == [5, 0]
    assert LateAnswers.objects.get(state="after_solution").answers == right(work)


@under_way
def test_late_answers_are_on_the_sheet_of_a_student_who_goes_on(anna, proctor, clock):
    work = anna.works[0]
    clock.advance(minutes=31)
    anna.type(work, right(work))
    proctor.act(anna, "go_on", minutes=5), anna.go_on(), anna.finish()
    assert (anna.points, LateAnswers.objects.count()) == ([10, 0], 0)


def test_a_teachers_mark_for_a_written_answer_outlasts_late_answers(course, student, teacher_client, clock):
    data = wall_task("With an essay").as_data() | {"questions": [{"id": "why", "kind": "text", "text": "Why?"}]}
    exam = set_test(course, [Task.model_validate(data)])
    proctor, anna = Teacher(teacher_client, exam), Writer(student, exam)
    proctor.press("open"), anna.start()
    [work], [question] = anna.works, exam.tasks.get().task.asked
    anna.type(work, {question.key: "Because."})
    clock.advance(minutes=31)
    assert "marks come later" in anna.page().text
    assert (proctor.row(anna).asked, proctor.row(anna).awaits_marking) == (3, True)
    judge(anna.works[0], {Written(0, "why", "Because."): Judgement(1)})
    anna.type(work, right(work))
    proctor.accept(anna)
    assert anna.points == [10]


def test_a_late_written_answer_is_not_shown_as_worth_nothing(course, student, teacher_client, clock):
    data = wall_task("With an essay").as_data() | {"questions": [{"id": "why", "kind": "text", "text": "Why?"}]}
    exam = set_test(course, [Task.model_validate(data)])
    proctor, anna = Teacher(teacher_client, exam), Writer(student, exam)
    proctor.press("open"), anna.start()
    clock.advance(minutes=31)
    anna.type(anna.works[0], {"own-why": "Because."})
    page = teacher_client.get(reverse("classroom:sitting", args=[exam.pk, student.pk]))
    assert "0 without them, 0\N{EN DASH}3.33 with them" in page.text  # one of three equal parts of 10 points
