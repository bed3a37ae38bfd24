from datetime import UTC, datetime

import pytest
from django.urls import reverse

from classroom.models import Submission, Work
from classroom.tasks.document import Task
from tests.classroom.answering.lessons import RIGHT, SLIPPED, change, hand_in, in_days, opened


@pytest.fixture
def url(assignment, student_client):
    return opened(student_client, assignment)


def test_only_its_student_reaches_a_work(url, client, stranger_client, classmate_client, teacher_client):
    for other in (client, stranger_client, classmate_client, teacher_client):
        replies = [other.get(url), *(other.post(url + tail, RIGHT) for tail in ("", "draft/", "new-numbers/"))]
        assert [reply.status_code for reply in replies] == ([302, 302, 404, 404] if other is client else [404] * 4)
    assert Work.objects.get().draft == {}


def test_who_may_start(assignment, client, stranger_client, teacher_client, student_client):
    start = reverse("classroom:start", args=[assignment.pk])
    assert (client.get(start).status_code, stranger_client.get(start).status_code) == (302, 404)
    assert teacher_client.get(start).url == reverse("classroom:preview", args=[assignment.pk])
    change(assignment, published=False)
    assert student_client.get(start).status_code == 404
    assert not Work.objects.exists()


def test_a_student_cannot_change_their_numbers(url, assignment, student_client):
    assert student_client.post(f"{url}new-numbers/").status_code == 404
    assert opened(student_client, assignment) == url


def test_nothing_is_dealt_before_the_opening_time(assignment, student_client):
    change(assignment, opens_at=datetime(2099, 1, 5, 7, tzinfo=UTC))
    assert "2099, 08:00" in student_client.get(reverse("classroom:start", args=[assignment.pk])).text
    assert not Work.objects.exists()


def test_a_variant_dealt_early_is_not_shown(url, assignment, student_client):
    change(assignment, opens_at=in_days(1))
    assert "statement" not in hand_in(student_client, url, RIGHT).text
    assert student_client.post(f"{url}draft/", RIGHT).status_code == 404
    assert not Submission.objects.exists()


def test_drafts_merge_and_name_what_is_unreadable(url, student_client):
    student_client.post(f"{url}draft/", {"u": '"><b>', "unasked": "1"})
    reply = student_client.post(f"{url}draft/", {"rsi": "0,13", "rse": "4\0" + "0" * 999})
    assert list(reply.json()["faults"]) == ["rse"]
    assert set(Work.objects.get().draft) == {"u", "rsi", "rse"}
    assert 'value="&quot;&gt;&lt;b&gt;"' in student_client.get(url).text


@pytest.mark.parametrize(
    ("answers", "words"), [(RIGHT | {"u": "0.2.4"}, "Enter only a number"), ({"u": " "}, "at least")]
)
def test_an_unreadable_or_empty_hand_in_costs_no_attempt(url, student_client, answers, words):
    reply = hand_in(student_client, url, answers)
    assert reply.status_code == 422
    assert words in reply.text
    assert not Submission.objects.exists()
    assert Work.objects.get().draft == answers


def test_a_double_click_hands_in_once(url, student_client):
    assert [hand_in(student_client, url, SLIPPED).status_code for _click in range(2)] == [200, 200]
    assert "same as last time" in hand_in(student_client, url, SLIPPED, 2).text
    assert "another window" in hand_in(student_client, url, RIGHT, 1).text
    assert Submission.objects.count() == 1


def test_a_slip_is_named_and_carried_and_the_solution_waits(url, student_client):
    first = hand_in(student_client, url, SLIPPED).text
    assert "λ/d instead of d/λ" in first
    assert first.count('data-outcome="carried"') == 2
    assert ">9 / 10<" in first  # one of the two answers in one of five steps
    assert "Right answer" not in first
    assert "The solution appears after your last attempt" in first
    second = hand_in(student_client, url, RIGHT, 2).text
    assert all(words in second for words in ("Attempt 1", "Right answer", "Worked solution", "data-readout"))
    assert 'id="answers"' not in second


def test_after_the_deadline_what_was_typed_is_kept(url, assignment, student_client):
    change(assignment, deadline=in_days(-1))
    assert "deadline passed" in student_client.post(f"{url}draft/", {"rsi": "0.13"}).json()["closed"]
    page = hand_in(student_client, url, {"u": "0.777"}).text
    assert all(words in page for words in ("deadline passed", 'value="0.777"', 'value="0.13"'))
    assert not Submission.objects.exists()


def test_the_teachers_mark_and_comment_wait_for_the_feedback(url, assignment, student_client):
    Work.objects.update(override=7.5, comment="<i>Mind the units</i>")
    assert "&lt;i&gt;Mind the units" in student_client.get(url).text
    assert "7.5 out of 10" in student_client.get(url).text
    change(assignment, feedback="deadline")
    page = student_client.get(url).text
    assert "Mind the units" not in page
    assert "7.5 out of" not in page


def test_without_a_deadline_none_is_promised(url, assignment, student_client):
    change(assignment, feedback="deadline", solution="deadline")
    assert "when the teacher releases it" in student_client.get(url).text


def test_a_task_that_cannot_be_dealt_is_explained(assignment, student_client, teacher_client, client):
    change(assignment, data=Task.model_validate({"assembly": {}}).as_data(), practice_token="open")
    assert "tell the teacher" in student_client.get(reverse("classroom:start", args=[assignment.pk])).text
    assert "tell the teacher" in client.post("/p/open/").text
    preview = teacher_client.get(reverse("classroom:preview", args=[assignment.pk]), follow=True)
    assert "No variant can be dealt" in preview.text
