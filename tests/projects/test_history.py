import pytest
from django.urls import reverse

from projects import history, store
from tests.editing import edit, stored, wall

THICKNESS = "layers.eps.thickness_mm"


@pytest.fixture
def part(owner):
    return stored(owner, wall())


def move(client, part, direction, page=""):
    response = client.post(reverse(f"projects:{direction}", args=[part.project_id]), {"page": page})
    part.refresh_from_db()
    return response


def thicknesses(part):
    return [layer["thickness_mm"] for layer in part.data["layers"]]


def test_keystrokes_in_one_input_make_one_step(owner_client, part):
    for text in ("2", "22", "220"):
        edit(owner_client, part, {THICKNESS: text})
    edit(owner_client, part, {"layers.brick.thickness_mm": "440"})
    move(owner_client, part, "undo")
    assert thicknesses(part) == [300, 220]
    assert move(owner_client, part, "undo").json()["moves"] == {"undo": False, "redo": True}
    assert thicknesses(part) == [300, 160]
    assert move(owner_client, part, "undo").json()["url"] == ""
    move(owner_client, part, "redo")
    assert thicknesses(part) == [300, 220]


def test_a_new_edit_ends_what_could_be_redone(owner_client, part):
    edit(owner_client, part, {THICKNESS: "200"})
    move(owner_client, part, "undo")
    edit(owner_client, part, {THICKNESS: "100"})
    move(owner_client, part, "redo")
    assert thicknesses(part) == [300, 100]
    move(owner_client, part, "undo")
    assert thicknesses(part) == [300, 160]


def test_deleting_and_the_site_can_be_undone_and_the_reply_leads_to_them(owner_client, part):
    settings = store.settings_part(part.project)
    edit(owner_client, settings, {"name": "Cottage"})
    owner_client.post(reverse("projects:delete_assembly", args=[part.project_id, part.pk]))
    assert move(owner_client, part, "undo", "//example.com/").json()["url"] == part.get_absolute_url()
    assert not part.deleted
    assert move(owner_client, part, "undo", part.get_absolute_url()).json()["url"] == settings.get_absolute_url()
    part.project.refresh_from_db()
    assert part.project.name == ""


def test_a_tab_that_missed_an_undo_gets_a_conflict(owner_client, part):
    edit(owner_client, part, {THICKNESS: "200"})
    seen = part.revision
    move(owner_client, part, "undo")
    assert edit(owner_client, part, {"name": "Late"}, revision=seen).status_code == 409


def test_an_earlier_state_is_restored_as_a_step_of_its_own(owner_client, part):
    edit(owner_client, part, {THICKNESS: "200"})
    edit(owner_client, part, action="flip")
    flipping = part.project.steps.first()
    edit(owner_client, part, action="remove", path="layers.brick")
    page = owner_client.get(reverse("projects:history", args=[part.project_id])).text
    assert "Thickness (EPS): 160 mm → 200 mm" in page
    assert "Layer removed: Brick" in page

    owner_client.post(reverse("projects:go_back", args=[part.project_id, flipping.pk]))
    part.refresh_from_db()
    assert thicknesses(part) == [300, 200]
    move(owner_client, part, "undo")
    assert thicknesses(part) == [200]


def test_the_history_is_bounded(owner_client, part, monkeypatch):
    monkeypatch.setattr(history, "MOST_STEPS", 3)
    for _ in range(5):
        edit(owner_client, part, action="flip")
    assert part.project.steps.count() == 3


def test_nobody_else_sees_or_moves_the_history(client, owner_client, stranger_client, part):
    edit(owner_client, part, {THICKNESS: "200"})
    go_back = reverse("projects:go_back", args=[part.project_id, part.project.steps.first().pk])
    for other in (stranger_client, client):
        replies = [move(other, part, "undo"), move(other, part, "redo"), other.post(go_back)]
        replies.append(other.get(reverse("projects:history", args=[part.project_id])))
        assert {reply.status_code for reply in replies} == {404}
    assert thicknesses(part) == [300, 200]
