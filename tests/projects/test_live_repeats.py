"""Half-typed values and second clicks, in the protocol that every live form shares."""

import pytest
from django.urls import reverse

from projects import store
from projects.building.actions import actions_for as envelope_actions
from projects.details.actions import actions_for as detail_actions
from projects.editor.actions import ACTIONS
from projects.rule_sets.actions import ACTIONS as RULE_ACTIONS
from projects.site.choosing import SITE_ACTIONS
from projects.undo.action_labels import ACTIONS as LABELS
from projects.undo.descriptions import describe
from tests.builders import TIMBER, WOOL, assembly, framed
from tests.editing import edit, stored, wall

THICKNESS = "layers.eps.thickness_mm"


@pytest.fixture
def part(owner):
    return stored(owner, wall())


@pytest.fixture
def frame(owner):
    return stored(owner, assembly(framed(160, (60, TIMBER), (500, WOOL), (40, TIMBER), id="frame")))


def type_keys(client, part, name, texts, **extra):
    for text in texts:
        edit(client, part, {name: text}, extra=extra)


@pytest.mark.parametrize("texts", [("1", "16", "160", "1600", "16000"), ("16", "1", "")])
@pytest.mark.parametrize("known_by", [{"visit": "tab:1"}, {f"entered.{THICKNESS}": "160"}])
def test_a_refused_input_saves_what_it_had_when_it_was_entered(owner_client, part, texts, known_by):
    before = part.data
    type_keys(owner_client, part, THICKNESS, texts, **known_by)
    assert part.data == before


@pytest.mark.usefixtures("catalogue")
def test_a_refused_lambda_gives_back_its_source_and_leaves_no_step(owner_client, part):
    edit(owner_client, part, action="set_material", path="layers.eps", material="eps-100")
    before = part.data
    type_keys(owner_client, part, "layers.eps.material.given", ("0.04", "0.04x"), visit="tab:1")
    assert (part.data, part.project.steps.count()) == (before, 1)


def test_an_earlier_stay_in_the_same_input_is_kept(owner_client, part):
    type_keys(owner_client, part, THICKNESS, ("2", "20", "200"), visit="tab:1")
    type_keys(owner_client, part, THICKNESS, ("1600", "16000"), visit="tab:2")
    assert part.data["layers"][1]["thickness_mm"] == 200


def test_going_back_keeps_what_another_tab_saved_meanwhile(owner_client, part):
    ours = {"visit": "tab:1", f"entered.{THICKNESS}": "160"}
    type_keys(owner_client, part, THICKNESS, ["1600"], **ours)
    edit(owner_client, part, {"name": "Theirs"}, extra={"tab": "other"})
    type_keys(owner_client, part, THICKNESS, ["16000"], **ours)
    assert (part.data["name"], part.data["layers"][1]["thickness_mm"]) == ("Theirs", 160)


@pytest.mark.usefixtures("catalogue")
@pytest.mark.parametrize(
    ("action", "path", "widths"),
    [("remove", "layers.frame.parts.0", [500, 40]), ("add_part", "layers.frame", [60, 500, 40, 60])],
)
def test_two_presses_on_one_state_of_the_page_are_one(owner_client, frame, action, path, widths):
    seen = frame.revision
    replies = [edit(owner_client, frame, action=action, path=path, revision=seen) for _ in range(2)]
    assert [reply.status_code for reply in replies] == [200, 200]
    assert [each["width_mm"] for each in frame.data["layers"][0]["parts"]] == widths


def test_a_position_is_not_carried_over_to_a_newer_version(owner_client, frame):
    seen = frame.revision
    edit(owner_client, frame, action="remove", path="layers.frame.parts.0", extra={"tab": "other"})
    forced = {"overwrite": "1"}
    reply = edit(owner_client, frame, action="remove", path="layers.frame.parts.1", revision=seen, extra=forced)
    assert "rows have changed" in reply.text
    assert len(frame.data["layers"][0]["parts"]) == 2


def test_every_action_has_its_name_in_the_history(part):
    source = store.document_of(part.project)
    actions = {*ACTIONS, *RULE_ACTIONS, *SITE_ACTIONS, *detail_actions(source), *envelope_actions(source)}
    # The first two are named after their layer, and the third only opens a menu.
    assert actions - LABELS.keys() == {"add_layer", "remove", "choose"}


def test_steps_in_the_project_say_what_they_did(owner_client, part):
    project = part.project
    settings = store.settings_part(project)
    for route, values in (
        ("settings", {"action": "choose_place", "with.code": "554782"}),
        ("climate", {"field.conditions.monthly.outdoor_temperature_2": "-3"}),
        ("climate", {"action": "paste", "with.text": "\t".join(["1"] * 12), "with.into": "outdoor_temperature"}),
        ("climate", {"action": "reset"}),
        ("rules", {"action": "copy_built_in_rules"}),
        ("rules", {"field.rules.limits.external_wall.required": "0.2"}),
    ):
        settings.refresh_from_db()
        owner_client.post(reverse(f"projects:{route}", args=[project.pk]), values | {"revision": settings.revision})
    assert [describe(step, {settings.pk: "settings"}).what for step in project.steps.reverse()] == [
        "Site chosen: Praha",
        "Outdoor temperature (February)",
        "Months pasted",
        "Climate set back to the default",
        "Own rule set started",
        "Required (External wall): – → 0.2 W/(m²·K)",
    ]
