import json
from io import BytesIO
from zipfile import ZipFile

import pytest
from django.db.models import ForeignObjectRel
from django.utils import timezone

from classroom.authoring import files
from classroom.design.editor_projects import part_of
from classroom.models import Course, Member, Work
from classroom.tasks.document import Task
from envelope.accounts import holdings
from envelope.accounts.models import User
from envelope.engine import document, load
from envelope.jobs.models import Job
from materials.models import Material, Penalty
from projects import store
from projects.exchange.models import MaterialChoice
from projects.models import Project
from projects.sharing.models import Link
from tests.conftest import signed_in
from tests.editing import wall

pytestmark = pytest.mark.django_db
PASSWORD = {"password": "owner's password"}
POINTS = 70.125  # more than the seconds of any time in the same file


def downloaded(client):
    archive = ZipFile(BytesIO(client.get("/accounts/data.zip").getvalue()))
    return {name: archive.read(name) for name in archive.namelist()}


def only(archive, ending):
    [content] = [content for name, content in archive.items() if name.endswith(ending)]
    return content


def project_of(user, name):
    source = document.Project.of(document.Settings(name=name), (document.Assembly.model_validate(wall()),))
    return store.create_project(user, source)


def handed_in(teacher, student):
    course = Course.objects.create(name="Physics", teacher_token="token")
    course.members.create(user=teacher, role=Member.Role.TEACHER, name="Teacher")
    member = course.members.create(user=student, role=Member.Role.STUDENT, name="Student")
    task = Task.model_validate({"title": "Wall", "assembly": wall()}).as_data()
    assignment = course.assignments.create(data=task, published=True, feedback="released", solution="released")
    work = assignment.works.create(member=member, data=task, best_points=POINTS, comment="Well done")
    work.submissions.create(attempt=1, answers={"u": "0,31"}, marking={"right": "secret"}, points=POINTS, out_of=100)
    return work


def test_every_model_that_points_at_users_is_accounted_for():
    relations = [each for each in User._meta.get_fields(include_hidden=True) if isinstance(each, ForeignObjectRel)]
    passing = {Job}  # made from the user's other data, and gone within hours
    accounted = {model for holding in holdings.registered for model in holding.models}
    assert {relation.field.model for relation in relations} == accounted | passing


@pytest.mark.parametrize("address", ["/accounts/", "/accounts/data.zip", "/accounts/delete/"])
def test_nobody_is_sent_to_sign_in(client, address):
    assert client.get(address).url.startswith("/accounts/login/")


def test_the_archive_holds_ones_own_data_and_no_one_elses(owner, owner_client, stranger, stranger_client):
    first = project_of(owner, "Dům")
    project_of(owner, "dům")
    Project.objects.filter(pk=project_of(owner, "../../Old").pk).update(deleted_at=timezone.now())
    project_of(stranger, "Theirs")
    Material.objects.create(owner=owner, name_cs="Konopí", name_en="Hemp", category="", conductivity=0.04)
    Penalty.objects.create(owner=owner, name_cs="Kotvy", name_en="Anchors", percent=3)
    MaterialChoice.objects.create(owner=owner, name="Brick", conductivity=0.8)
    owner.rule_sets.create(data={"name": "Ours"})
    owner.build_ups.create(data=store.assembly_parts(first)[0].data | {"name": "Kept"})
    archive = downloaded(owner_client)
    assert set(archive) == {
        *(f"{name}.json" for name in ("profile", "materials", "penalties", "rule-sets", "ifc-choices")),
        *(f"projects/{name}.envelope.json" for name in ("dům", "Dům (2)", "deleted/Old")),
        "build-ups/Kept.envelope.json",
    }
    assert load(archive["projects/Dům (2).envelope.json"]) == store.document_of(first)
    assert load(archive["build-ups/Kept.envelope.json"]).assemblies[0].name == "Kept"
    assert [(each["name_cs"], each["conductivity"]) for each in json.loads(archive["materials.json"])] == [
        ("Konopí", 0.04)
    ]
    assert owner.password.encode() not in archive["profile.json"]
    assert set(downloaded(stranger_client)) == {"profile.json", "projects/Theirs.envelope.json"}


def test_a_guest_downloads_and_deletes(client):
    client.post("/projects/new/")
    assert set(downloaded(client)) == {"profile.json", "projects/Untitled project.envelope.json"}
    client.post("/accounts/delete/")
    assert not User.objects.exists()


def test_a_teacher_gets_assignments_and_marks(owner, owner_client, stranger):
    handed_in(owner, stranger)
    archive = downloaded(owner_client)
    assert files.read(only(archive, "Physics/Wall.assignment.json")).task.title == "Wall"
    assert str(POINTS).encode() in ZipFile(BytesIO(only(archive, "marks.xlsx"))).read("xl/worksheets/sheet1.xml")


@pytest.mark.parametrize(
    ("released", "removed", "shown"), [(False, False, False), (True, False, True), (True, True, False)]
)
def test_a_student_gets_marks_only_once_they_are_shown(owner, owner_client, stranger, released, removed, shown):
    work = handed_in(stranger, owner)
    work.assignment.course.assignments.update(released=released)
    owner.memberships.update(removed=removed)
    archive = downloaded(owner_client)
    record = only(archive, "Physics/Wall.json")
    assert json.loads(record)["submissions"][0]["answers"] == {"u": "0,31"}
    assert [text in record.decode() for text in (str(POINTS), "Well done", "secret")] == [shown, shown, False]
    assert len(archive) == 3


def test_a_wrong_password_deletes_nothing(owner, owner_client):
    for sent in ({}, {"password": "wrong"}):
        assert "password" in owner_client.post("/accounts/delete/", sent).context["form"].errors
    assert User.objects.get() == owner


def test_a_shared_project_passes_to_its_first_editor_and_the_rest_goes(owner, owner_client, stranger):
    shared, theirs = project_of(owner, "Shared"), project_of(stranger, "Theirs")
    project_of(owner, "Private")
    later = User.objects.create_user("later")
    for project, editor in ((shared, stranger), (shared, later), (theirs, owner)):
        project.editors.create(user=editor)
    Link.objects.create(project=shared)
    Job.objects.create(key="report", owner=owner, expires_at=timezone.now())
    page = owner_client.get("/accounts/delete/").text
    assert "“Shared” passes to stranger@example.com" in page
    assert "Your projects (1) are deleted" in page
    owner_client.post("/accounts/delete/", PASSWORD)
    assert set(Project.objects.all()) == set(stranger.projects.all()) == {shared, theirs}
    assert [editor.user for editor in shared.editors.all()] == [later]
    assert (Link.objects.count(), Job.objects.count()) == (0, 0)


@pytest.mark.parametrize("by_administrator", [False, True])
def test_a_course_goes_with_its_last_teacher(owner, owner_client, stranger, admin_user, by_administrator):
    part_of(handed_in(owner, stranger), stranger)
    assert "work and marks of its students (1)" in owner_client.get("/accounts/delete/").text
    if by_administrator:
        signed_in(admin_user).post(f"/admin/accounts/user/{owner.pk}/delete/", {"post": "yes"})
    else:
        owner_client.post("/accounts/delete/", PASSWORD)
    assert (Course.objects.count(), Project.objects.count()) == (0, 0)
    assert set(User.objects.all()) == {stranger, admin_user}


def test_a_course_stays_with_a_co_teacher(owner, owner_client, stranger, admin_user):
    work = handed_in(owner, stranger)
    work.assignment.course.members.create(user=admin_user, role=Member.Role.TEACHER, name="Colleague")
    owner_client.post("/accounts/delete/", PASSWORD)
    assert (Work.objects.get(), Course.objects.get().teacher_token) == (work, None)


def test_a_student_takes_their_design_along_and_leaves_the_course(owner, owner_client, stranger):
    part_of(handed_in(stranger, owner), owner)
    assert load(only(downloaded(owner_client), "Physics/Wall.envelope.json")).name == "Wall"
    owner_client.post("/accounts/delete/", PASSWORD)
    assert (Work.objects.count(), Project.objects.count(), Course.objects.get().members.count()) == (0, 0, 1)
