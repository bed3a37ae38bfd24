from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from classroom.gradebook.table import course_table
from classroom.models import Assignment, Member, ProjectComment, Work
from classroom.semester.reviewing import stamp_of
from envelope.engine.document import Assembly
from projects import store
from projects.examples.house import example_house
from tests.classroom.semester.houses import decide, hand_in, stored, wall, window
from tests.conftest import signed_in

pytestmark = pytest.mark.django_db
HOUR = timedelta(hours=1)


def review(client, assignment, member):
    return client.get(reverse("classroom:semester_review", args=[assignment.pk, member.pk]))


def seen_by(client, assignment):
    return client.get(reverse("classroom:semester", args=[assignment.pk])).text


def comment_on(client, work, text, place=1, number=1):
    return client.post(reverse("classroom:project_part", args=[work.pk, number, place]), {"text": text})


def thicken(project, millimetres):
    part = store.assembly_parts(project)[0]
    brick, eps = part.data["layers"]
    changed = Assembly.model_validate(part.data | {"layers": [brick, eps | {"thickness_mm": millimetres}]})
    store.commit(project, [store.Change(part, changed)], "edit")


def test_a_proposal_counts_nowhere_until_the_teacher_gives_the_mark(
    assignment, work, student, student_client, teacher_client
):
    Assignment.objects.update(deadline=timezone.now() - HOUR)
    assert review(teacher_client, assignment, student).context["proposed"] == 5
    [row] = course_table(assignment.course).rows
    assert (row.marks[0].points, row.total, row.marks[0].state != "missing") == (None, None, True)
    assert Work.objects.get().points is None
    decide(teacher_client, assignment, student, "mark", points="7,5", text="Thin")
    [row] = course_table(assignment.course).rows
    assert (row.marks[0].points, row.marks[0].comment) == (7.5, "Thin")
    assert "<b>7.5</b> / 20" in seen_by(student_client, assignment)


def test_a_changed_checklist_or_rule_set_changes_the_proposal(assignment, work, student, teacher_client):
    lenient = {"rules": {"name": "Old houses", "limits": {"external_wall": {"required": 0.5}}}}
    Assignment.objects.update(data=assignment.data | {"settings": lenient})
    assert review(teacher_client, assignment, student).context["proposed"] == 20
    Assignment.objects.update(data=assignment.data | {"checklist": [{"id": "a", "kind": "u"}]})
    assert review(teacher_client, assignment, student).context["proposed"] == 0


def test_comments_reach_the_student_with_the_return(assignment, work, project, student, student_client, teacher_client):
    part = reverse("classroom:project_part", args=[work.pk, 1, 1])
    comment_on(teacher_client, work, "More insulation")
    assert "More insulation" not in seen_by(student_client, assignment) + student_client.get(part).text
    comment_on(student_client, work, "My own")
    assert ProjectComment.objects.count() == 1
    decide(teacher_client, assignment, student, "return", text="Nearly there")
    page = seen_by(student_client, assignment)
    assert all(each in page for each in ("More insulation", "Nearly there", "returned for correction"))
    assert store.assembly_parts(project)[0].get_absolute_url() in page
    assert teacher_client.get(project.get_absolute_url()).status_code == 404


def test_changes_stand_beside_the_earlier_comments(assignment, student, student_client, teacher_client):
    project = stored(student, wall(80), window())
    hand_in(student_client, assignment, project)
    work = assignment.works.get()
    comment_on(teacher_client, work, "More insulation")
    comment_on(teacher_client, work, "Better glass", place=2)
    decide(teacher_client, assignment, student, "return")
    for number, millimetres in ((2, 120), (3, 160)):
        thicken(project, millimetres)
        hand_in(student_client, assignment, project, number)
    changes = review(teacher_client, assignment, student).context["changes"]
    changed, untouched = changes.rows
    assert changes.since.number == 1
    assert "80\N{NO-BREAK SPACE}mm → 160" in changed.difference.lines[0]
    assert (changed.difference.before.figure, changed.difference.after.figure) == ("0.413", "0.240")
    assert [str(each) for each in changed.comments] == ["More insulation"]
    assert (untouched.title, untouched.difference, str(untouched.comments[0])) == ("Window", None, "Better glass")


@pytest.mark.parametrize("correct_by", ["", "2099-01-05"])
def test_a_return_after_the_deadline_lets_the_student_correct(
    assignment, work, project, student, classmate, student_client, classmate_client, teacher_client, correct_by
):
    Assignment.objects.update(deadline=timezone.now() - HOUR)
    thicken(project, 160)
    assert hand_in(student_client, assignment, project, 2).status_code == 422
    decide(teacher_client, assignment, student, "return", correct_by=correct_by)
    assert hand_in(student_client, assignment, project, 2).status_code == 302
    assert hand_in(classmate_client, assignment, stored(classmate, wall())).status_code == 422
    listed = teacher_client.get(reverse("classroom:semester_class", args=[assignment.pk])).context["rows"]
    assert [(row["progress"].key, row.get("proposed")) for row in listed] == [("corrected", 20), ("missing", None)]


def test_a_correction_ends_with_its_date_or_with_the_mark(
    assignment, work, project, student, student_client, teacher_client
):
    thicken(project, 160)
    decide(teacher_client, assignment, student, "return", correct_by="2099-01-05")
    Work.objects.update(correct_by=timezone.now() - HOUR)
    assert "not corrected in time" in hand_in(student_client, assignment, project, 2).text
    decide(teacher_client, assignment, student, "return")
    decide(teacher_client, assignment, student, "mark", points="3")
    assert "has its mark" in hand_in(student_client, assignment, project, 2).text
    decide(teacher_client, assignment, student, "return")
    assert Work.objects.get().points is None
    assert hand_in(student_client, assignment, project, 2).status_code == 302


@pytest.mark.parametrize(
    ("action", "values", "cause"),
    [
        ("mark", {"points": "21"}, "20"),
        ("mark", {}, "Enter the mark"),
        ("return", {"correct_by": "soon"}, "Write the date and time"),
        ("return", {"correct_by": "2001-01-01"}, "That time has passed"),
        ("return", {"correct_by": "2090-01-01"}, "in any case"),
        ("mark", {"points": "5", "stamp": "older"}, "since you opened this page"),
    ],
)
def test_a_refusal_saves_nothing_and_keeps_the_comment(
    assignment, work, student, teacher_client, action, values, cause
):
    Assignment.objects.update(deadline=timezone.now().replace(year=2095, day=1))
    reply = decide(teacher_client, assignment, student, action, text="My long comment", **values)
    assert (reply.status_code, "My long comment" in reply.text) == (422, True)
    assert cause in str(reply.context["form"].errors)
    work.refresh_from_db()
    assert (work.points, work.stage, ProjectComment.objects.count()) == (None, "handed_in", 0)


def test_a_mark_from_an_older_page_is_not_given_to_a_newer_version(
    assignment, work, project, student, student_client, teacher_client
):
    older = stamp_of(work, assignment.points)
    thicken(project, 160)
    hand_in(student_client, assignment, project, 2)
    assert decide(teacher_client, assignment, student, "mark", points="5", stamp=older).status_code == 422


def test_two_teachers_and_two_tabs_lose_no_comment(assignment, work, student, teacher_client, django_user_model):
    colleague = django_user_model.objects.create_user("colleague")
    assignment.course.members.create(user=colleague, role=Member.Role.TEACHER, name="Colleague")
    other, older = signed_in(colleague), stamp_of(work, assignment.points)
    decide(teacher_client, assignment, student, "mark", points="5", text="First")
    decide(other, assignment, student, "comment", text="Second", stamp=older)
    first = reverse("classroom:project_comment", args=[work.pk, ProjectComment.objects.first().pk])
    other.post(first, {"was": "First", "remove": "on"})
    teacher_client.post(first, {"was": "First", "text": "First, in one tab"})
    teacher_client.post(first, {"was": "First", "text": "First, in another"})
    teacher_client.post(first, {"was": "First", "remove": "on"})
    work.refresh_from_db()
    assert (work.points, work.comment) == (5, "First, in one tab\n\nSecond\n\nFirst, in another")
    teacher_client.post(first, {"was": "First, in one tab", "remove": "on"})
    assert ProjectComment.objects.count() == 2
    teacher_client.post(first, {"was": "First", "text": "Reworded after its removal"})
    assert str(ProjectComment.objects.last()) == "Reworded after its removal"


def test_the_list_names_students_whose_projects_differ_only_in_names(
    assignment, work, classmate, classmate_client, teacher_client
):
    address = reverse("classroom:semester_class", args=[assignment.pk])
    hand_in(classmate_client, assignment, stored(classmate, wall(80, name="Mine"), name="Another house"))
    assert "First Student, Second Student" in teacher_client.get(address).text
    hand_in(classmate_client, assignment, stored(classmate, wall(100)), 2)
    assert "The same assemblies" not in teacher_client.get(address).text


def test_work_on_paper_gets_a_mark_but_cannot_be_returned(assignment, student, student_client, teacher_client):
    assert "nothing to return" in decide(teacher_client, assignment, student, "return").text
    decide(teacher_client, assignment, student, "mark", points="12", text="On paper")
    assert all(each in seen_by(student_client, assignment) for each in ("<b>12</b>", "On paper"))


def test_a_slip_in_the_mark_does_not_stop_a_return(assignment, work, student, teacher_client):
    assert decide(teacher_client, assignment, student, "return", points="21").status_code == 302
    work.refresh_from_db()
    assert (work.stage, work.points) == ("returned", None)


def test_the_proposal_says_how_many_build_ups_were_taken_ready_made(
    assignment, student, student_client, teacher_client
):
    taken = example_house().assemblies[0].as_data()
    hand_in(student_client, assignment, stored(student, wall(), taken))
    listing = teacher_client.get(reverse("classroom:semester_class", args=[assignment.pk]))
    for page in (listing, review(teacher_client, assignment, student)):
        assert "Build-ups unchanged from the library: 1" in page.text
