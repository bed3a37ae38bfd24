import pytest
from django.urls import reverse

from classroom.marking import mark_design
from classroom.models import Course
from classroom.works import hand_in, work_for
from tests.builders import EPS, solid
from tests.classroom.gradebook.marked_work import INVERTED, RIGHT, handed_in


@pytest.fixture
def work(assignment, student):
    return handed_in(assignment, student, INVERTED)


def review(work):
    return reverse("classroom:review", args=[work.pk])


def by_student(assignment, member):
    return reverse("classroom:review_student", args=[assignment.pk, member.pk])


def test_every_attempt_shows_its_steps_and_the_right_values(teacher_client, assignment, student):
    page = teacher_client.get(review(handed_in(assignment, student, INVERTED, RIGHT | {"r_total": ""}))).text
    for expected in ("Attempt 1", "Attempt 2", "2.667", "λ/d instead of d/λ", "carried forward", "4.545"):
        assert expected in page


def test_a_design_shows_its_goals_layers_and_report(teacher_client, course, assignment, student):
    goals = {"level": "passive"}
    design = course.assignments.create(data=assignment.data | {"kind": "design", "goals": goals}, published=True)
    work = work_for(design, member=student)
    layers = [*work.data["assembly"]["layers"], solid(123, EPS, id="more")]
    assembly = work.task.assembly.model_validate(work.data["assembly"] | {"layers": layers})
    hand_in(work, 1, assembly.as_data(), mark_design(work.task, assembly))
    page = teacher_client.get(review(work)).text
    assert "U reaches the passive-house level" in page
    assert ">123<" in page
    assert reverse("classroom:submission_report", args=[work.pk, 1]) in page
    assert "Level of U" in teacher_client.get(reverse("classroom:results", args=[design.pk])).text


@pytest.mark.parametrize(
    ("typed", "points"), [("7,5", 7.5), ("7.5", 7.5), ("0", 0), ("10", 10), ("3.333", 3.33), ("", 9)]
)
def test_an_override_replaces_the_mark(teacher_client, work, typed, points):
    teacher_client.post(review(work), {"override": typed, "comment": "<b>Units</b>"})
    work.refresh_from_db()
    assert (work.points, work.best_points, work.comment) == (points, 9, "<b>Units</b>")


@pytest.mark.parametrize(("typed", "error"), [("10,5", "at most 10"), ("-1", "at least 0"), ("nan", "Enter a number")])
def test_a_bad_override_is_refused_and_the_comment_is_not_lost(teacher_client, work, typed, error):
    response = teacher_client.post(review(work), {"override": typed, "comment": "A long thought"})
    work.refresh_from_db()
    assert (response.status_code, work.override) == (422, None)
    assert error in response.text
    assert "A long thought" in response.text


def test_an_override_can_be_removed(teacher_client, work):
    teacher_client.post(review(work), {"override": "2"})
    teacher_client.post(review(work), {"override": "2", "comment": "Kept", "remove": ""})
    work.refresh_from_db()
    assert (work.points, work.comment) == (9, "Kept")


def test_work_on_paper_is_marked_student_after_student(teacher_client, assignment, student, classmate):
    page = teacher_client.get(by_student(assignment, student))
    assert "previous" not in page.context
    assert not assignment.works.exists()
    response = teacher_client.post(by_student(assignment, student), {"override": "6", "onward": ""})
    assert response.url == by_student(assignment, classmate)
    assert teacher_client.get(response.url).context["previous"]["url"] == by_student(assignment, student)
    assert assignment.works.get(member=student).points == 6
    assert "4.545" in teacher_client.get(by_student(assignment, student)).text


def test_only_students_of_the_course_are_reviewed(teacher_client, assignment, stranger):
    outsider = Course.objects.create(name="Other").members.create(user=stranger, role="student", name="Outsider")
    assert teacher_client.post(by_student(assignment, outsider), {"override": "1"}).status_code == 404
    for holder in ({"visitor": stranger}, {"number": 1}):
        assert teacher_client.get(review(work_for(assignment, **holder))).status_code == 404
