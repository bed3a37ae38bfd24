"""Fields in the editor: an edit never solves, and an old result is never shown."""

import pytest
from django.test import Client

from classroom.authoring.task_making import task_of
from envelope.engine.document import Assembly, InvalidProjectError, Settings
from envelope.jobs import queue
from envelope.jobs.models import Job
from projects.editor.bridges import PRESETS
from projects.sharing.models import Link
from tests.builders import TIMBER, WOOL, assembly, assessed, framed
from tests.editing import edit, shown_u, stored

STUDS = framed(160, (60, TIMBER), (540, WOOL), id="studs")
BATTENS = framed(40, (60, TIMBER), (540, WOOL), id="battens", direction="across")


def solve(client, part, tab=""):
    return client.post(f"{part.get_absolute_url()}solve/?tab={tab}")


@pytest.fixture
def no_solving(monkeypatch):
    monkeypatch.setattr("envelope.engine.solver.solve.solve", lambda *_: pytest.fail("A page solved a field."))


@pytest.mark.usefixtures("no_solving")
def test_no_page_solves(owner, owner_client):
    part = stored(owner, assembly(STUDS, method="field"), assembly(BATTENS))
    for tab in ("temperature", "field", "worked", "thickness"):
        assert shown_u(edit(owner_client, part, {"layers.studs.thickness_mm": "180"}, view={"tab": tab})) == "–"
    home = part.project.get_absolute_url()
    for address in (home, f"{home}variants/", f"{part.get_absolute_url()}fixes/", part.get_absolute_url()):
        assert owner_client.get(address).status_code == 200
    assert not Job.objects.exists()


def test_a_field_arrives_by_its_own_request_and_goes_with_the_next_edit(owner, owner_client):
    part = stored(owner, assembly(STUDS))
    assert solve(owner_client, part, "field").status_code == 204
    response = edit(owner_client, part, action="use_field")
    assert shown_u(response) == f"{assessed(STUDS, method='field').u:.3f}"
    assert 'id="field-picture"' in response.text
    response = edit(owner_client, part, {"layers.studs.thickness_mm": "200"}, view={"tab": "field"})
    assert shown_u(response) == "–"
    assert 'id="field-picture"' not in response.text


def test_crossed_framing_waits_for_the_worker_and_an_edit_cancels_the_old_job(owner, owner_client):
    part = stored(owner, assembly(BATTENS, STUDS, method="field"))
    assert solve(owner_client, part).status_code == 202
    edit(owner_client, part, {"layers.studs.thickness_mm": "200"})
    assert "<progress" in solve(owner_client, part).text
    assert Job.objects.count() == 1
    queue.run_waiting()
    assert solve(owner_client, part).status_code == 204
    for cut in ("across", "along", "surface", "1"):
        page = edit(owner_client, part, view={"tab": "field", "cut": cut}).text
        assert f'data-view="cut={cut}" aria-pressed="true"' in page
        assert "<svg" in page.partition('id="field-picture"')[2]


def test_only_an_editor_starts_a_solve(owner, stranger_client):
    part = stored(owner, assembly(STUDS, method="field"))
    assert [solve(client, part).status_code for client in (stranger_client, Client())] == [404, 404]
    assert not Job.objects.exists()


@pytest.mark.usefixtures("catalogue")
def test_an_adopted_profile_replaces_its_penalty_and_follows_edits(owner_client, part):
    at = {"path": "layers.eps", "view": {"open": "eps"}}
    edit(owner_client, part, action="add_bridge", preset="cd", **at)
    assert "is not counted yet" in edit(owner_client, part).text
    edit(owner_client, part, action="add_penalty", penalty="cd_profiles", **at)
    solve(owner_client, part)
    by_penalty = edit(owner_client, part, view=at["view"])
    assert "counted by the penalty" in by_penalty.text
    adopted = shown_u(edit(owner_client, part, action="adopt_bridge", kind="profile", **at))
    assert 0.240 < float(adopted) < float(shown_u(by_penalty))
    assert shown_u(edit(owner_client, part, {"layers.eps.profile.spacing_mm": "250"})) == "–"
    solve(owner_client, part)
    assert float(shown_u(edit(owner_client, part))) > float(adopted)
    assert edit(owner_client, part, action="make_framed", **at).status_code == 422


@pytest.mark.usefixtures("catalogue", "no_solving")
def test_every_preset_can_be_added(owner_client, part):
    for key, preset in PRESETS.items():
        response = edit(owner_client, part, action="add_bridge", path="layers.eps", preset=key, view={"open": "eps"})
        assert response.status_code == 200
        assert part.data["layers"][1][preset.kind]["typical"]


def test_an_assignment_cannot_rest_on_a_field():
    with pytest.raises(InvalidProjectError, match="temperature field"):
        task_of(Assembly.model_validate(assembly(STUDS, method="field")), Settings())


def test_a_links_reader_gets_the_field_from_the_worker(owner, client):
    part = stored(owner, assembly(STUDS, method="field"))
    address = f"{Link.objects.create(project=part.project).get_absolute_url()}{part.pk}/?tab=field"
    assert shown_u(client.get(address)) == "–"
    queue.run_waiting()
    page = client.get(address).text
    assert 'id="field-picture"' in page
    assert "data-action" not in page
