import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from classroom.models import Assignment
from classroom.works import work_for
from projects.sharing.models import Link
from tests.builders import BRICK, assembly, project, solid
from tests.editing import edit, stored, wall

pytestmark = pytest.mark.usefixtures("catalogue")


@pytest.fixture
def start(teacher_client, course):
    return lambda **values: teacher_client.post(reverse("classroom:new_assignment", args=[course.pk]), values)


def upload(content):
    return SimpleUploadedFile("a.json", content if isinstance(content, bytes) else json.dumps(content).encode())


def test_a_task_takes_the_conditions_and_leaves_the_identification(teacher, teacher_client, course):
    job = {"name": "Secret villa", "identification": {"client": "Secret client"}}
    part = stored(teacher, wall(), **job, conditions={"outdoor_temperature": -18})
    address = reverse("classroom:assign", args=[part.project_id, part.pk])
    assert course.name in teacher_client.get(address).text
    teacher_client.post(address, {"course": course.pk})
    teacher_client.post(address, {"name": "Another"})
    first, second = Assignment.objects.all()
    assert (first.course, second.course.name, first.published) == (course, "Another", False)
    assert first.task.settings.conditions.outdoor_temperature == -18
    assert "Secret" not in json.dumps(first.data)


def test_other_peoples_assemblies_and_courses_stay_out_of_reach(start, course, stranger, stranger_client, client):
    part = stored(stranger, wall())
    address = reverse("classroom:assign", args=[part.project_id, part.pk])
    assert start(source=f"part:{part.pk}").status_code == 422
    assert stranger_client.post(address, {"course": course.pk}).status_code == 404
    assert client.get(address).status_code == 404
    assert not Assignment.objects.exists()


def test_a_student_cannot_make_an_assignment_of_their_design(assignment, student, student_client):
    part, work = stored(student.user, wall()), work_for(assignment, member=student)
    work.project = part.project
    work.save()
    assert student_client.get(reverse("classroom:assign", args=[part.project_id, part.pk])).status_code == 404


def test_from_the_library_and_a_shared_project(start, stranger, teacher_client):
    page = teacher_client.get(start(source="library:timber-frame-wall").url)
    assert "bounds" in page.context["task"].steps
    part = stored(stranger, wall(name="Shared wall"))
    link = Link.objects.create(project=part.project)
    key = f"shared:{link.token}:{part.pk}"
    assert key in start(link=f"https://example.com{link.get_absolute_url()}").text
    start(source=key)
    assert str(Assignment.objects.last()) == "Shared wall"
    link.delete()
    for bad in ({"source": key}, {"source": "ready:no"}, {"link": "http://["}, {"link": "/s/none/"}, {}):
        assert start(**bad).status_code == 422


def test_the_copy_link_serves_other_teachers_until_revoked(
    assignment, teacher_client, stranger_client, student_client, client, start
):
    edit(teacher_client, assignment, {"points": "4", "deadline": "2099-01-01"}, action="share_copy_token")
    address = reverse("classroom:copy_assignment", args=[assignment.copy_token])
    assert "/login/" in client.get(address).url
    assert student_client.post(address, {"name": "Mine"}).status_code == 404
    stranger_client.post(address, {"name": "Theirs"})
    copy = Assignment.objects.get(course__name="Theirs")
    assert (copy.task, copy.points) == (assignment.task, 4)
    assert (copy.published, copy.deadline, copy.copy_token) == (False, None, None)
    assert start(link=f" http://testserver{address} ").status_code == 302
    edit(teacher_client, assignment, action="revoke_copy_token")
    assert stranger_client.get(address).status_code == 404


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1250"])
def test_a_file_opens_as_it_was_saved(start, teacher_client, encoding):
    start(source="ready:design")
    original = Assignment.objects.get()
    edit(teacher_client, original, {"task.title": "Stěna žáků", "attempts": "", "solution": "released"})
    text = teacher_client.get(reverse("classroom:download_assignment", args=[original.pk])).text
    escaped = "".join(letter if letter.encode("cp1250", "ignore") else json.dumps(letter)[1:-1] for letter in text)
    start(file=upload(escaped.encode(encoding)))
    copy = Assignment.objects.exclude(pk=original.pk).get()
    assert (copy.data, copy.attempts, copy.solution) == (original.data, None, "released")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"format": "other"}, "neither an assignment nor a project"),
        ({"version": 2}, "newer version"),
        ({"points": -1}, "<code>points</code>"),
        ({"task": {"assembly": wall(), "locked_layers": ["no"]}}, "task.locked_layers.0"),
        ({"task": {"assembly": assembly(solid(-1, BRICK))}}, "task.assembly.layers.0.thickness_mm"),
        ({"task": {"assembly": {}}}, "needs an assembly with layers"),
        ({"padding": "x" * 11 * 1024**2}, "larger than the limit"),
    ],
    ids=range(7),
)
def test_a_faulty_file_is_refused_with_its_cause(start, changes, message):
    response = start(
        file=upload({"format": "envelope-assignment", "version": 1, "task": {"assembly": wall()}} | changes)
    )
    assert (response.status_code, message in response.text) == (422, True)


def test_a_project_file_gives_its_assembly_or_a_choice(start):
    assert start(file=upload(project(wall()))).status_code == 302
    [group] = start(file=upload(project(wall(), assembly(solid(100, BRICK), name="Thin")))).context["found"]
    assert [name for _key, name in group.offers] == ["Wall", "Thin"]


def test_replacing_the_build_up_keeps_what_still_fits(teacher, teacher_client, assignment):
    edit(teacher_client, assignment, {"layers.eps.thickness.how": "range", "layers.brick.thickness.how": "list"})
    part = stored(teacher, assembly(solid(450, BRICK, id="brick")))
    address = reverse("classroom:replace_build_up", args=[assignment.pk])
    assert "meanwhile" in teacher_client.post(address, {"source": f"part:{part.pk}", "revision": 1}).text
    teacher_client.post(address, {"source": f"part:{part.pk}", "revision": 2})
    teacher_client.post(reverse("classroom:duplicate_assignment", args=[assignment.pk]))
    replaced, copy = Assignment.objects.all()
    assert [layer.thickness_mm for layer in replaced.task.assembly.layers] == [450]
    assert [each.layer for each in replaced.task.variations] == ["brick"]
    assert (str(copy), copy.published, copy.task.assembly) == ("A plain wall (copy)", False, replaced.task.assembly)
