"""A semester project on the pages that it shares with other assignments."""

import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from classroom.authoring import files
from classroom.authoring.sample import start_sample
from classroom.models import Assignment
from classroom.year.copying import copy_course
from tests.classroom.questions.samples import drawn
from tests.classroom.semester.houses import decide
from tests.editing import wall
from tests.site.routes import EXPECTED, routes

pytestmark = pytest.mark.django_db


def post(client, assignment, **values):
    assignment.refresh_from_db()
    reply = client.post(assignment.get_absolute_url(), {"revision": assignment.revision, **values})
    return reply, Assignment.objects.get(pk=assignment.pk)


def test_it_starts_from_new_assignment_and_its_checklist_is_edited(course, teacher, teacher_client):
    teacher_client.post(reverse("classroom:new_assignment", args=[course.pk]), {"source": "semester"})
    assignment = course.assignments.get()
    usual = len(assignment.task.checklist)
    post(teacher_client, assignment, action="remove_item", **{"with.path": "task.checklist.i1"})
    post(teacher_client, assignment, action="add_item", **{"with.key": "energy_class"})
    typed = {"field.task.checklist.i1.energy_class": "b", "field.task.checklist.i3.count": "1,5"}
    reply, assignment = post(teacher_client, assignment, **typed)
    assert (reply.status_code, len(assignment.task.checklist)) == (422, usual)
    assert (assignment.task.checklist[-1].energy_class, assignment.task.checklist[1].count) == ("B", 1)
    own = teacher.rule_sets.create(data={"name": "Ours", "limits": {"external_wall": {"required": 0.28}}})
    post(teacher_client, assignment, action="choose_rules", **{"with.key": f"own-{own.pk}"})
    _reply, assignment = post(teacher_client, assignment, action="publish")
    assert (assignment.published, assignment.task.settings.own_rules.name) == (True, "Ours")


@pytest.mark.parametrize(
    "values", [{"field.task.kind": "calculate"}, {"action": "share_practice_token"}, {"action": "release"}]
)
def test_it_gets_no_other_kind_practice_or_release(assignment, teacher_client, values):
    reply, after = post(teacher_client, assignment, **values)
    assert (reply.status_code, after.is_semester, after.practice_token, after.released) == (422, True, None, False)


def test_the_mark_keeps_its_share_of_the_points(assignment, work, student, teacher_client):
    decide(teacher_client, assignment, student, "mark", points="5")
    post(teacher_client, assignment, **{"field.points": "100"})
    assert assignment.works.get().points == 25


def test_it_is_passed_on_whole_and_without_its_students_work(assignment, work, course, teacher, teacher_client):
    file = teacher_client.get(reverse("classroom:download_assignment", args=[assignment.pk])).content
    new = reverse("classroom:new_assignment", args=[course.pk])
    teacher_client.post(new, {"file": SimpleUploadedFile("house.json", file)})
    teacher_client.post(reverse("classroom:duplicate_assignment", args=[assignment.pk]))
    _reply, shared = post(teacher_client, assignment, action="share_copy_token")
    teacher_client.post(new, {"link": reverse("classroom:copy_assignment", args=[shared.copy_token])})
    copy_course(course, teacher, "Next year", 364)
    copies = Assignment.objects.exclude(pk=assignment.pk)
    found = [(each.task.checklist, each.points, each.works.count()) for each in copies]
    assert found == [(assignment.task.checklist, 20, 0)] * 7


def test_its_file_replaces_no_build_up_and_other_files_gain_no_key(assignment, course, teacher_client):
    exercise = course.assignments.create(data={"assembly": wall()})
    sent = {"file": SimpleUploadedFile("house.json", files.dump(assignment)), "revision": 1}
    assert teacher_client.post(reverse("classroom:replace_build_up", args=[exercise.pk]), sent).status_code == 422
    assert "checklist" not in json.loads(files.dump(exercise))["task"]


def test_its_text_takes_markdown_and_a_picture_that_students_see_before_handing_in(
    assignment, student_client, teacher_client
):
    plan = {"file": SimpleUploadedFile("plan.png", drawn("PNG"))}
    teacher_client.post(reverse("classroom:upload_picture", args=[assignment.pk]), plan)
    _reply, assignment = post(teacher_client, assignment, **{"field.task.text": "A **family** house"})
    picture = reverse("classroom:picture", args=[assignment.task.picture.digest])
    page = student_client.get(reverse("classroom:semester", args=[assignment.pk])).text
    assert ("<strong>family</strong>" in page, picture in page) == (True, True)
    assert student_client.get(picture).status_code == 200
    Assignment.objects.update(published=False)
    assert student_client.get(picture).status_code == 404


def test_the_sample_course_has_one(teacher):
    assert sum(each.is_semester for each in start_sample(teacher).assignments.all()) == 1


def test_every_route_of_an_assignment_or_a_work_copes_with_it(
    assignment, work, student, student_client, teacher_client
):
    values = {"assignment_id": assignment.pk, "work_id": work.pk, "member_id": student.pk, "attempt": 1}
    led_to = {}
    for name, keys in routes().items():
        if keys & {"assignment_id", "work_id"} and keys <= set(values) and name != "classroom:delete_assignment":
            address = reverse(name, kwargs={key: values[key] for key in keys})
            for method in EXPECTED[name].methods:
                for client in (student_client, teacher_client):
                    reply = getattr(client, method)(address, follow=True)
                    assert reply.status_code in {200, 400, 404, 409, 422}, name
                    if reply.status_code == 200 and method == "get":
                        led_to[name.removeprefix("classroom:")] = reply.resolver_match.url_name
    expected = dict.fromkeys(("start", "work", "preview"), "semester") | {"results": "semester_class"}
    assert (expected | dict.fromkeys(("review", "review_student"), "semester_review")).items() <= led_to.items()
    assert not {"spread", "worksheets", "worksheets_pdf", "replace_build_up", "edit_build_up"} & set(led_to)
    assert (list(assignment.works.all()), work.versions.count()) == ([work], 1)
