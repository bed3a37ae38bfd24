import json
import re

import pytest
from django.test import Client
from django.urls import reverse

from envelope.engine import assess, load
from envelope.engine.document import details
from envelope.jobs import queue
from envelope.jobs.models import Job
from projects import store
from projects.home.project_list import copy_for
from tests.builders import CONCRETE, EPS, air, assembly, solid
from tests.editing import edit, fault, stored, wall
from tests.engine.junctions.test_details import PLAIN
from tests.engine.junctions.test_templates import WINDOW
from tests.projects.test_junction_templates import source_for

BEAM = {"template": "ring_beam", "wall": "Wall"}


def stored_detail(owner, detail):
    return store.detail_parts(stored(owner, wall(), WINDOW, details=[detail]).project)[0]


def url(name, part):
    return reverse(
        f"projects:{name}", args=[part.project_id, *([] if name in {"details", "add_detail"} else [part.pk])]
    )


def psi(response):
    return re.search(r'data-test="psi">([^<]*)<', response.text)[1]


def solved(client, part):
    assert client.post(url("solve_detail", part)).status_code == 204
    return client.get(part.get_absolute_url())


@pytest.fixture
def beam(owner):
    return stored_detail(owner, BEAM)


@pytest.fixture
def plain(owner):
    return stored_detail(owner, PLAIN | {"flanking": [{"u": 0.4, "length_mm": 1000}]})


@pytest.mark.parametrize(
    ("method", "name", "status"),
    [
        ("get", "details", 200),
        ("get", "detail", 200),
        ("post", "detail", 200),
        ("post", "solve_detail", 204),
        ("post", "detail_card", 200),
        *(("post", f"{verb}_detail", 302) for verb in ("add", "duplicate", "delete", "restore")),
    ],
)
def test_only_the_owner_gets_in(owner_client, stranger_client, plain, method, name, status):
    assert getattr(stranger_client, method)(url(name, plain)).status_code == 404
    assert getattr(Client(), method)(url(name, plain)).status_code in {401, 404}
    assert not plain.project.steps.exists()
    assert not Job.objects.exists()
    assert getattr(owner_client, method)(url(name, plain)).status_code == status


@pytest.mark.parametrize("template", [*details.TEMPLATE_KEYS, ""])
def test_a_new_junction_is_drawn_at_once_from_the_projects_assemblies(owner_client, owner, template):
    part = store.assembly_parts(store.create_project(owner, source_for(template or "corner")))[0]
    page = owner_client.post(url("add_detail", part), {"template": template}, follow=True)
    assert "drawing-blocks" in page.text
    assert 'id="solving"' in page.text
    assert not Job.objects.exists()


def test_an_edit_never_solves_and_never_shows_an_older_result(owner_client, plain):
    assert psi(solved(owner_client, plain)) == "0.061"  # 1/2.17 − 0.4
    reply = edit(owner_client, plain, {"blocks.2.material.given": "0,2"})
    assert (psi(reply), Job.objects.count()) == ("–", 1)
    assert "drawing-field" not in reply.text
    assert psi(solved(owner_client, plain)) == "0.455"  # 1/1.17 − 0.4


def test_a_junction_follows_its_wall_even_after_a_change_of_name(owner_client, beam):
    before = psi(solved(owner_client, beam))
    edit(owner_client, store.assembly_parts(beam.project)[0], {"name": "Other", "layers.eps.thickness_mm": "20"})
    assert psi(owner_client.get(beam.get_absolute_url())) == "–"
    assert float(psi(solved(owner_client, beam))) > float(before)


def test_three_dimensions_go_to_the_worker(owner_client, plain):
    edit(owner_client, plain, {"is_3d": "on"})
    waiting = owner_client.post(url("solve_detail", plain))
    assert (waiting.status_code, "<progress" in waiting.text) == (202, True)
    queue.run_waiting()
    assert psi(solved(owner_client, plain)) == "0.061"  # χ of a square metre


def test_converting_keeps_the_result_and_the_walls_humidity(owner, owner_client):
    source = stored(
        owner,
        wall(conditions={"indoor_humidity": 70}),
        WINDOW,
        details=[BEAM | {"template": "reveal", "window": "Window"}],
    )
    [part] = store.detail_parts(source.project)
    [before] = assess(store.document_of(part.project)).details
    assert edit(owner_client, part, action="to_blocks").status_code == 200
    [after] = assess(store.document_of(part.project)).details
    assert after.junction is None
    assert after.psi_limits == before.psi_limits
    assert (after.psi, after.surface.f_rsi, after.surface.required) == pytest.approx(
        (before.psi, before.surface.f_rsi, before.surface.required), abs=1e-4
    )
    store.undo(part.project)
    assert store.document_of(part.project).details[0].template == "reveal"


def test_a_half_built_detail_is_stored_named_and_opened_again(owner_client, plain):
    reply = edit(owner_client, plain, {"blocks.2.x_mm.1": "0"})
    assert "Block 3 has no size" in reply.text
    assert owner_client.post(url("solve_detail", plain)).status_code == 204
    file = owner_client.get(reverse("projects:download", args=[plain.project_id])).content
    assert load(file).details[0].blocks[2].x_mm == (0, 0)
    edit(owner_client, plain, {"blocks.2.x_mm.1": "200"})
    for key in PLAIN["rooms"]:
        reply = edit(owner_client, plain, action="remove_room", room=key)
    assert "has no room" in reply.text
    assert edit(owner_client, plain, action="remove_row", path="blocks.0").status_code == 200


def test_the_table_is_edited(owner_client, plain):
    for action in ("add_room", "add_probe", "add_flanking"):
        edit(owner_client, plain, action=action)
    edit(owner_client, plain, action="add_block", starter="own", name="<b>Sill</b>")
    reply = edit(owner_client, plain, {"room2_temperature": "5", "probes_mm.0.1": "7", "flanking.1.u": "x"})
    assert "<b>Sill" not in reply.text
    assert fault(reply, "flanking.1.u")
    edit(owner_client, plain, {"blocks.3.fill": b"room3".hex()})
    edit(owner_client, plain, action="move_row", path="blocks.3", direction="up")
    assert plain.data["blocks"][2] == {"x_mm": [0, 100], "y_mm": [0, 100], "room": "room3"}
    assert (plain.data["rooms"]["room3"]["temperature"], plain.data["probes_mm"]) == (5, [[0, 7]])
    assert edit(owner_client, plain, action="remove_row", path="blocks.0.x_mm.0").status_code == 422
    assert "Block added" in owner_client.get(reverse("projects:history", args=[plain.project_id])).text


def test_deleting_an_assembly_in_use_asks_first(owner_client, beam):
    [used, _window] = store.assembly_parts(beam.project)
    assert "Ring beam" in owner_client.post(url("delete_assembly", used)).text
    assert len(store.assembly_parts(beam.project)) == 2
    owner_client.post(url("delete_assembly", used), {"confirmed": "1"})
    assert "the assembly was deleted" in owner_client.get(beam.get_absolute_url()).text
    assert "the assembly was deleted" in owner_client.get(url("details", beam)).text


def test_copies_and_files_carry_details_but_one_assemblys_report_does_not(owner, beam):
    [used, _window] = store.assembly_parts(beam.project)
    assert store.document_of(copy_for(owner, beam.project)).details[0].wall == used.data["id"]
    assert store.document_of(beam.project, [used.pk]).details == ()


def test_delete_restore_and_the_limit(owner_client, beam):
    assert "was deleted" in owner_client.post(url("delete_detail", beam), follow=True).text
    assert store.detail_parts(beam.project) == []
    owner_client.post(url("restore_detail", beam))
    assert store.detail_parts(beam.project) == [beam]
    full = stored(beam.project.owner, wall(), details=[BEAM] * details.DETAILS)
    refusal = owner_client.post(url("add_detail", full), {"template": "corner"}, follow=True)
    assert "at most 100 junctions" in refusal.text


def test_the_api_refuses_a_faulty_detail_by_its_path(client, db):
    body = {"format": "envelope", "version": 1, "details": [{"blocks": PLAIN["blocks"][2:]}]}
    reply = client.post("/api/v1/assess", json.dumps(body), content_type="application/json")
    assert (reply.status_code, "details.0.rooms" in reply.text) == (422, True)


def test_a_corners_second_wall_is_chosen_kept_from_deletion_and_converted(owner, owner_client):
    other = assembly(solid(200, CONCRETE), solid(100, EPS), air(40, 2000), name="Clad")
    source = stored(owner, wall(), other, details=[{"template": "corner", "wall": "Wall"}])
    [part], second = store.detail_parts(source.project), store.assembly_parts(source.project)[1]
    alone = psi(solved(owner_client, part))
    edit(owner_client, part, {"second_wall": second.data["id"].encode().hex()})
    both = psi(solved(owner_client, part))
    assert both != alone
    assert "Outer corner" in owner_client.post(url("delete_assembly", second)).text
    part.refresh_from_db()
    edit(owner_client, part, action="to_blocks")
    assert psi(solved(owner_client, part)) == both
