"""What a page says is true of the student's own case, and the teacher hears of a dead end."""

from django.urls import reverse

from tests.classroom.answering.lessons import SLIPPED, change, hand_in, in_days, opened
from tests.classroom.design.tasks import begin, publish
from tests.editing import edit


def test_an_old_tab_is_not_told_that_its_draft_is_saved(assignment, student_client):
    url = f"{opened(student_client, assignment)}draft/"
    kept = [student_client.post(url, {"u": "0.2", "numbers": numbers}).json()["kept"] for numbers in (0, 1)]
    assert kept == [True, False]


def test_past_the_deadline_no_last_attempt_is_promised(assignment, student_client, classmate):
    url = opened(student_client, assignment)
    assert "appears after your last attempt" in student_client.get(url).text
    change(assignment, deadline=in_days(-1))
    assignment.extensions.create(member=classmate, deadline=in_days(2))
    page = student_client.get(url).text
    assert "The solution appears after the deadline and any extensions." in page
    assert "as soon as you hand in" not in page


def test_a_design_that_is_unpublished_during_work_says_so(course, student_client, classmate_client):
    part = begin(student_client, design := publish(course))
    change(design, published=False)
    reason = "<span data-reason>The teacher has taken this assignment back"
    assert reason in edit(student_client, part, {"name": "Mine"}).text
    assert reason not in classmate_client.get(part.get_absolute_url()).text


def test_the_teacher_hears_of_a_student_without_new_numbers(assignment, student_client, teacher_client):
    def page():
        return teacher_client.get(reverse("classroom:assignment", args=[assignment.pk])).text

    change(assignment, attempts=1)
    hand_in(student_client, opened(student_client, assignment), SLIPPED)
    assert "no other numbers are left" not in page()
    change(assignment, attempts=2)
    assert "no other numbers are left for them: First Student." in page()
    change(assignment, data=assignment.data | {"variations": [{"what": "thickness", "layer": "eps", "values": [200]}]})
    assert "no other numbers are left" not in page()
