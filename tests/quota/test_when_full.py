import json
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.urls import reverse

from classroom.models import Assignment, Submission, Work
from envelope.accounts.models import User
from envelope.engine import load
from envelope.quota import shares
from envelope.quota.refusal import NoRoomError
from materials.models import Material
from projects import store
from projects.models import Project
from tests.builders import BRICK, assembly, project, solid
from tests.classroom.answering import lessons
from tests.classroom.design import tasks
from tests.conftest import signed_in
from tests.editing import edit, stored, wall
from tests.projects.ifc.models import Model
from tests.site.routes import addresses
from tests.site.world import build

pytestmark = pytest.mark.django_db
PLAIN = assembly(solid(300, BRICK))
NO_ROOM = "There is no room for this"
MATERIAL = {"name": "Hemp", "category": "stone", "listed_conductivity": "0.04", "basis": "design"}
MATERIAL |= {"usual_thickness_mm": "100", "sourced_values": "all"}


def file(content):
    return {"file": SimpleUploadedFile("file", content)}


def ifc_model():
    model = Model()
    model.wall(model.layers("Wall", (model.material("Brick", 0.8), 300)), area=30)
    return model.as_bytes()


@pytest.mark.slow("sweep")
def test_every_way_in_is_refused_and_stores_nothing(settings):
    world = build()
    routes = addresses(world)
    table = world.client("owner").post(routes["materials:import"], file(b"Name;Lambda\nHemp;0.04\n")).url
    settings.QUOTA_MB = settings.GUEST_QUOTA_MB = 0.001
    sizes = {user.pk: shares.measure(user.pk) for user in User.objects.all()}
    for visitor, route, values in (
        ("owner", "projects:create", {}),
        ("owner", "projects:example", {}),
        ("owner", "projects:open", file(json.dumps(project(wall())).encode())),
        ("owner", "projects:duplicate", {}),
        ("owner", "projects:rename", {"name": "Another"}),
        ("owner", "projects:add_assembly", {}),
        ("owner", "projects:duplicate_assembly", {}),
        ("owner", "projects:duplicate_detail", {}),
        ("owner", "projects:restore_assembly", {}),
        ("owner", "projects:go_back", {}),
        ("owner", "projects:keep_build_up", {}),
        ("owner", "exchange:ifc", file(ifc_model())),
        ("owner", "materials:add", MATERIAL),
        ("owner", "materials:add_penalty", {"name": "Anchors", "percent": "3"}),
        ("owner", "materials:import", file(b"Name;Lambda\nHemp;0.04\n")),
        ("owner", table, {}),
        ("editor", "projects:add_assembly", {}),
        ("reader", "projects:shared_copy", {}),
        ("reader", "classroom:new_numbers", {}),
        ("teacher", "classroom:new_course", {"name": "Physics"}),
        ("teacher", "classroom:sample_course", {}),
        ("teacher", "classroom:duplicate_assignment", {}),
    ):
        reply = world.client(visitor).post(routes.get(route, route), values, follow=True)
        assert NO_ROOM in reply.text, route
        assert {pk: shares.measure(pk) for pk in sizes} == sizes, route


def test_the_last_byte_is_given(owner, stranger, leave_room):
    source = load(project(wall()))
    store.create_project(stranger, source)
    size = shares.measure(stranger.pk).total()
    leave_room(owner, size - 1)
    with pytest.raises(NoRoomError):
        store.create_project(owner, source)
    leave_room(owner, size)
    store.create_project(owner, source)


def test_a_refused_live_edit_says_so_and_goes_through_once_there_is_room(owner, owner_client, leave_room):
    part, spare = stored(owner, wall()), stored(owner, *[PLAIN] * 5).project
    leave_room(owner, 0)
    reply = edit(owner_client, part, {"layers.eps.thickness_mm": "200"})
    assert (reply.status_code, part.data["layers"][1]["thickness_mm"]) == (422, 160)
    assert f"{NO_ROOM} in your storage" in reply.text
    assert f'data-revision="{part.revision}"' in reply.text

    owner_client.post(reverse("projects:delete", args=[spare.pk]))
    assert edit(owner_client, part, {"layers.eps.thickness_mm": "200"}).status_code == 422
    owner_client.post(reverse("projects:empty_bin"))
    assert edit(owner_client, part, {"layers.eps.thickness_mm": "200"}).status_code == 200


def test_the_quota_does_not_cut_a_value_in_half(owner, owner_client, leave_room):
    part = stored(owner, wall())
    edit(owner_client, part, {"layers.eps.thickness_mm": "2"})
    leave_room(owner, 0)
    edit(owner_client, part, {"layers.eps.thickness_mm": "200"})
    assert part.data["layers"][1]["thickness_mm"] == 200


def test_an_editor_uses_the_owners_room_and_is_told_so(owner, stranger, stranger_client, leave_room):
    part = stored(owner, wall())
    part.project.editors.create(user=stranger)
    assert edit(stranger_client, part, {"name": "Theirs"}).status_code == 200
    assert not shares.measure(stranger.pk)
    leave_room(owner, 0)
    assert "in its owner’s storage" in edit(stranger_client, part, {"layers.eps.thickness_mm": "200"}).text


def test_far_past_the_quota_one_can_still_read_download_delete_and_undo(owner, owner_client, settings):
    part = stored(owner, wall(), PLAIN)
    home, settings.QUOTA_MB = part.project, 0.0001
    assert owner_client.get(part.get_absolute_url()).status_code == 200
    assert load(owner_client.get(reverse("projects:download", args=[home.pk])).content) == store.document_of(home)
    assert owner_client.get(reverse("account_download")).status_code == 200
    assert "Your storage is full" in owner_client.get(reverse("account_overview")).text
    owner_client.post(reverse("projects:delete_assembly", args=[home.pk, part.pk]))
    assert len(store.assembly_parts(home)) == 1
    owner_client.post(reverse("projects:undo", args=[home.pk]))
    assert len(store.assembly_parts(home)) == 2


def test_clearing_a_history_keeps_the_project_as_it_is(owner, owner_client):
    part = stored(owner, wall(), PLAIN)
    home = part.project
    store.commit(home, [store.Change(part, deleted=True)], "delete")
    before = store.document_of(home)
    owner_client.post(reverse("projects:clear_history", args=[home.pk]))
    assert (store.document_of(home), home.steps.count(), home.parts.count()) == (before, 0, 2)


def test_each_button_frees_its_own_heading_and_nobody_elses():
    world = build()
    users = list(User.objects.all())
    owner, guest = User.objects.get(username="owner"), User.objects.get(is_guest=True)
    for visitor, user, heading in (
        *(("owner", owner, each) for each in ("history", "bin", "uploads")),
        ("reader", guest, "coursework"),
    ):
        expected = {each: shares.measure(each.pk) for each in users}
        assert expected[user].pop(heading)
        assert f'value="{heading}"' in world.client(visitor).get(reverse("storage")).text
        world.client(visitor).post(reverse("storage"), {"discard": heading})
        assert {each: shares.measure(each.pk) for each in users} == expected
    handed_in = Submission.objects.filter(work__member__user__username="student")
    before = handed_in.count()
    world.client("student").post(reverse("storage"), {"discard": "coursework"})
    assert handed_in.count() == before > 0


def test_a_guest_has_a_quota_of_their_own(client, owner_client, settings):
    settings.GUEST_QUOTA_MB = 0.001
    assert "Create an account, or make room" in client.post(reverse("projects:example")).text
    assert owner_client.post(reverse("projects:example")).status_code == 302


def test_a_guests_work_comes_whole_into_a_full_account(client, owner, settings):
    stored(owner, wall())
    client.post(reverse("projects:example"))
    client.post(reverse("materials:add"), MATERIAL)
    settings.QUOTA_MB = 0.005  # room for a new project, were it not for the guest's
    client.post(reverse("account_login"), {"login": "owner@example.com", "password": "owner's password"})
    assert (owner.projects.count(), Material.objects.owned_by(owner).count()) == (2, 1)
    assert NO_ROOM in client.post(reverse("projects:create")).text


def test_a_student_far_past_the_quota_still_works_and_hands_in(settings):
    world = build()
    pupil = User.objects.get(username="classmate")
    stored(pupil, *[PLAIN] * 500)
    settings.QUOTA_MB, client = 0.05, signed_in(pupil)
    assert shares.measure(pupil.pk).total() > 3 * 0.05 * 1024**2
    calculate, design = pupil.memberships.get().course.assignments.all()[:2]
    lessons.hand_in(client, lessons.opened(client, calculate), {"rsi": "0.13"})
    part = tasks.begin(client, design)
    assert edit(client, part, {"layers.eps.thickness_mm": "200"}).status_code == 200
    tasks.hand_in(client, part)
    assert Submission.objects.filter(work__member__user=pupil, work__assignment__in=[calculate, design]).count() == 2

    settings.QUOTA_MB = 0.0001
    work = Work.objects.get(member__user=pupil, assignment=design)
    world.client("teacher").post(reverse("classroom:review", args=[work.pk]), {"override": "7", "comment": "Good"})
    work.refresh_from_db()
    assert work.points == 7


def test_a_teacher_past_the_quota_cannot_enlarge_an_assignment_but_can_set_its_terms(settings):
    world = build()
    assignment, client = Assignment.objects.first(), world.client("teacher")
    text, settings.QUOTA_MB = assignment.data["text"], 0.001
    reply = edit(client, assignment, {"task.text": "Longer. " * 100})
    assert (reply.status_code, NO_ROOM in reply.text, assignment.data["text"]) == (422, True, text)
    assert (edit(client, assignment, {"attempts": "5"}).status_code, assignment.attempts) == (200, 5)


def test_requests_at_once_do_not_overshoot(transactional_db, owner, stranger, leave_room):
    source, together = load(project(*[PLAIN] * 20)), Barrier(6)
    store.create_project(stranger, source)
    leave_room(owner, 2.5 * shares.measure(stranger.pk).total())

    def create(_number):
        together.wait()
        try:
            return bool(store.create_project(owner, source))
        except NoRoomError:
            return False
        finally:
            connection.close()

    with ThreadPoolExecutor(6) as threads:
        assert sum(threads.map(create, range(6))) == Project.objects.filter(owner=owner).count() == 2
