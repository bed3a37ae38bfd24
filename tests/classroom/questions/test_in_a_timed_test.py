import pytest
from django.urls import reverse

from classroom.gradebook.table import course_table
from tests.classroom.questions.samples import EVERY_KIND, asking, drawn, number, upload
from tests.classroom.timed_tests.lessons import Clock, Teacher, Writer, set_test

pytestmark = pytest.mark.usefixtures("_no_child")


def test_answers_and_photos_are_collected_and_then_await_the_teacher(course, student, teacher_client, monkeypatch):
    clock, test = Clock(monkeypatch), set_test(course, [asking(*EVERY_KIND)])
    teacher, anna = Teacher(teacher_client, test), Writer(student, test)
    teacher.press("open")
    assert "masonry stays warm" not in anna.start().text
    [work] = anna.works
    page = upload(anna.client, "change_photos", work.pk, drawn(), question="own-page").json()["value"]
    anna.type(work, {"own-flow": "8,4", "own-pick": "1", "own-why": "Warm", "own-page": ""})
    clock.advance(minutes=31)
    assert upload(anna.client, "change_photos", work.pk, drawn(colour="blue"), question="own-page").status_code == 422
    assert anna.handed_in == [[{"own-flow": "8,4", "own-pick": "1", "own-why": "Warm", "own-page": page}]]
    assert (anna.points, course_table(course).rows[0].marks[0].state) == ([None], "unmarked")

    review = reverse("classroom:review", args=[work.pk])
    shown = {name: value or "" for name, value in teacher_client.get(review).context["written"].initial.items()}
    marks = {"points-1-why": "2", "points-1-page": "1"}
    anna.type(work, {"own-why": "Warm and dry"})
    teacher.accept(anna)
    refused = teacher_client.post(review, shown | marks)
    assert ("The answer has changed" in refused.text, anna.points) == (True, [None])
    again = {name: value or "" for name, value in refused.context["written"].data.items()}
    teacher_client.post(review, again)
    assert anna.points == [2.5 + 2 + 1]


def test_a_test_does_not_open_with_a_question_half_written(course, teacher_client):
    test = set_test(course, [asking(*EVERY_KIND, number(""))])
    assert "Question 5: Write the formula." in Teacher(teacher_client, test).press("open").text
