import pytest

from envelope.web.live.stored import StaleEditError
from projects import store
from tests.editing import edit, stored, wall

THICKNESS = "layers.eps.thickness_mm"


def test_an_edit_on_an_old_revision_is_a_conflict(owner_client, part):
    seen = part.revision
    edit(owner_client, part, {"name": "First"})
    assert edit(owner_client, part, {THICKNESS: "90"}, revision=seen, extra={"tab": "other"}).status_code == 409
    assert part.data["layers"][1]["thickness_mm"] == 160

    edit(owner_client, part, {THICKNESS: "90"}, revision=seen, extra={"tab": "other", "overwrite": "1"})
    assert (part.data["name"], part.data["layers"][1]["thickness_mm"]) == ("First", 90)


def test_a_request_sent_twice_is_applied_once(owner_client, part):
    for _ in range(2):
        response = edit(owner_client, part, action="add_layer", starter="air", revision=1, extra={"sequence": 7})
        assert response.status_code == 200
    assert len(part.data["layers"]) == 3


def test_a_write_that_loses_a_race_changes_nothing(part):
    rival = type(part).objects.get(pk=part.pk)
    store.commit(part.project, [store.Change(rival, position=5)], "move")
    with pytest.raises(StaleEditError):
        store.commit(part.project, [store.Change(part, position=9)], "move")
    part.refresh_from_db()
    assert (part.position, part.project.steps.count()) == (5, 1)


@pytest.mark.parametrize("page", ["assembly", "settings"])
def test_only_the_owner_reads_and_writes(client, owner_client, stranger_client, part, page):
    part = part if page == "assembly" else store.settings_part(part.project)
    readers = (owner_client, stranger_client, client)
    assert [each.get(part.get_absolute_url()).status_code for each in readers] == [200, 404, 404]
    assert [edit(each, part, {"name": "Mine"}).status_code for each in readers[1:]] == [404, 401]
    assert part.revision == 1


def test_an_assembly_is_not_reachable_through_another_project(stranger, stranger_client, part):
    own = stored(stranger, wall())
    assert stranger_client.get(f"/projects/{own.project_id}/assemblies/{part.pk}/").status_code == 404
