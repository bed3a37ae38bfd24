import re
from datetime import timedelta

import pytest
from django.urls import URLResolver, get_resolver, reverse
from django.utils import timezone

from classroom.authoring.ready import ready_task
from classroom.dealing.design_search import find_design
from classroom.dealing.variants import deal
from classroom.tasks import design_rules as rules
from envelope.engine.document import Assembly, InvalidProjectError, Settings
from materials.models import Material
from projects import store
from projects.models import Project
from tests.builders import EPS, TIMBER, WOOL, air, framed, resistance, solid
from tests.classroom.design.tasks import DOWELS, begin, design_task, publish
from tests.editing import edit, fault, shown_u

CHEATS = {
    "layers.brick.thickness_mm": "900",
    "layers.brick.name": "Mine",
    "layers.eps.material.given": "0.02",
    "layers.eps.material.mu": "1",
    "layers.eps.material.density": "900",
    "layers.eps.material.category": "membrane",
    "layers.eps.bridge_penalties.0.percent": "1",
    "layers.eps.counted": "false",
    "layers.eps.as_built": "on",
    "layers.eps.sd_m": "100",
    "element": "flat_roof",
    "delta_u": "0",
    "rsi": "0.5",
    "rse": "0.5",
    "weight": "light",
    "method": "fokin",
    "textbook": "on",
    "moisture_sensitive": "",
    "sky_cooling_k": "0",
    "mark": "S1",
    "note": "Mine",
    "floor_room": "other",
    "fitted_carpet": "on",
    "conditions.outdoor_temperature": "5",
}


def test_every_refused_value_is_named_beside_its_input_and_the_fair_one_is_saved(student_client, part):
    expected = Assembly.model_validate(part.data).as_data()
    expected["layers"][2]["thickness_mm"] = 200
    response = edit(student_client, part, CHEATS | {"layers.eps.thickness_mm": "200"})
    assert (response.status_code, shown_u(response), part.data) == (422, "0.240", expected)
    assert response.context["live"].faults.keys() == CHEATS.keys()


@pytest.mark.parametrize(
    ("action", "arguments"),
    [
        ("remove", {"path": "layers.brick"}),
        ("remove", {"path": "layers.eps.bridge_penalties.0"}),
        ("flip", {}),
        ("move_layer", {"path": "layers.brick", "to": "0"}),
        ("set_material", {"path": "layers.brick", "material": "listed:0"}),
        ("set_material", {"path": "layers.eps", "starter": "own"}),
        ("set_material", {"path": "", "material": "listed:0"}),
        ("update_material", {"path": "layers.eps", "material": "eps-150"}),
        ("add_layer", {"material": "eps-150"}),
        ("add_layer", {"starter": "own"}),
        ("add_layer", {"starter": "resistance"}),
        ("add_layer", {"starter": "air"}),
        ("make_framed", {"path": "layers.eps"}),
        ("make_tapered", {"path": "layers.eps"}),
    ],
)
def test_a_refused_action_changes_nothing_and_says_why(student_client, part, action, arguments):
    response = edit(student_client, part, action=action, **arguments)
    assert (response.status_code, part.revision) == (422, 1)
    assert 'id="live-notice"' in response.text


def test_any_insulation_added_in_place_of_a_penalised_one_brings_the_penalty_along(student_client, part):
    edit(student_client, part, action="remove", path="layers.eps")
    edit(student_client, part, action="add_layer", material="listed:0")
    assert (part.data["layers"][2]["material"]["name"], part.data["layers"][2]["bridge_penalties"]) == ("Wool", DOWELS)
    edit(student_client, part, action="set_material", path="layers.2", material="listed:1")
    assert part.data["layers"][2]["bridge_penalties"] == DOWELS
    assert edit(student_client, part, action="remove", path="layers.2.bridge_penalties.0").status_code == 422


def test_a_swap_keeps_the_penalty_of_the_place(student_client, part):
    edit(student_client, part, action="set_material", path="layers.eps", material="listed:0")
    assert (part.data["layers"][2]["material"]["name"], part.data["layers"][2]["bridge_penalties"]) == ("Wool", DOWELS)


def test_without_a_list_the_built_in_catalogue_is_offered_and_no_own_material(
    catalogue, course, student, student_client
):
    part = begin(student_client, publish(course, materials=[]))
    Material.objects.filter(key="eps-100").update(owner=student.user)
    picks = student_client.get(reverse("projects:confined_picker", args=[part.project_id]), {"q": "EPS 1"}).text
    assert '"eps-150"' in picks
    assert '"eps-100"' not in picks
    assert "data-starter" not in picks
    assert edit(student_client, part, action="add_layer", material="eps-100").status_code == 422
    assert edit(student_client, part, action="add_layer", material="eps-150").status_code == 200
    assert edit(student_client, part, {"layers.3.material.surcharge_percent": "0"}).status_code == 422
    assert edit(student_client, part, action="add_layer", starter="air").status_code == 200
    assert "one cavity" in edit(student_client, part, action="add_layer", starter="air").text


def test_the_picker_offers_only_the_list_and_the_free_layers(student_client, part):
    picks = student_client.get(reverse("projects:confined_picker", args=[part.project_id]), {"for": "layer"}).text
    assert re.findall(r'data-(?:material|starter)="([^"]*)"', picks) == ["listed:0", "listed:1"]


STUDS = framed(100, (60, TIMBER), (565, WOOL), id="last")


@pytest.mark.parametrize(
    ("start", "changed", "reason"),
    [
        (STUDS, framed(200, (60, TIMBER), (565, EPS), id="last"), None),
        (STUDS, framed(100, (10, TIMBER), (565, WOOL), id="last"), rules.ONLY_SIZE),
        (STUDS, framed(100, (60, WOOL), (565, WOOL), id="last"), rules.ONLY_SIZE),
        (resistance(1, 200, id="last"), resistance(1, 1, id="last"), rules.STATED),
        (resistance(1, 200, id="last"), resistance(2, 200, id="last"), rules.ONLY_SIZE),
        (resistance(1, 200, id="last"), resistance(1, 200, id="copy"), rules.NO_SUCH_KIND),
        (solid(20, TIMBER, sd_m=9, id="last"), solid(1, TIMBER, sd_m=9, id="last"), rules.STATED),
        (solid(90, WOOL, settlement_percent=10, id="last"), solid(90, WOOL, id="new"), rules.KEEPS_ALLOWANCES),
        (solid(9, TIMBER, id="last"), solid(90, WOOL, id="new"), rules.KEEPS_ALLOWANCES),
        (solid(9, TIMBER, id="last"), solid(90, TIMBER, id="new"), None),
        (air(40, id="last"), air(60, 1500, id="last"), None),
    ],
)
def test_rules_for_each_kind_of_layer(start, changed, reason):
    assert rules.objection(design_task(start), design_task(changed).assembly) == reason


def test_the_design_that_proves_the_ready_task_solvable_is_one_that_a_student_may_make(catalogue):
    variant = deal(ready_task("design"), 1)
    assert rules.objection(variant, find_design(variant)) is None


def test_the_store_itself_refuses(part):
    project = Project.objects.get(pk=part.project_id)
    for change in (
        store.Change(part, Assembly()),
        store.Change(part, deleted=True),
        store.Change(store.settings_part(project), Settings(name="Mine")),
    ):
        with pytest.raises(InvalidProjectError):
            store.commit(project, [change], "type")
    with pytest.raises(InvalidProjectError):
        store.add_assembly(project, Assembly.model_validate(part.data))
    assert list(project.parts.values_list("revision", flat=True)) == [1, 1]


def routes(patterns, prefix=""):
    for each in patterns:
        if isinstance(each, URLResolver):
            yield from routes(each.url_patterns, prefix + str(each.pattern))
        else:
            yield each.name, prefix + str(each.pattern)


def test_only_the_editor_and_its_history_are_open(student_client, part):
    opened = set()
    for name, route in routes(get_resolver().url_patterns):
        if "<uuid:project_id>" in route:
            url = "/" + re.sub("<[^>]*>", str(part.pk), route.replace("<uuid:project_id>", str(part.project_id)))
            if {student_client.get(url).status_code, student_client.post(url).status_code} - {404, 405}:
                opened.add(name)
    assert opened == {"assembly", "confined_picker", "history", "undo", "redo", "go_back"}
    for page in ("projects:list", "projects:home"):
        assert str(part.project_id) not in student_client.get(reverse(page)).text


@pytest.mark.parametrize("view", ["", "?tab=moisture&open=eps", "?tab=thickness&open=brick"])
def test_the_page_has_no_dead_link_no_hint_and_no_input_for_what_is_fixed(student_client, part, view):
    page = student_client.get(part.get_absolute_url() + view).text
    assert re.findall(r'id="f-([^"]*)"', page) == ["layers.eps.thickness_mm"]
    assert all(student_client.get(url).status_code == 200 for url in re.findall('href="(/projects/[^"]*)"', page))
    assert not re.search('id="(hints|fixes|tab-thickness)"', page)
    assert "<b>level" not in page


def test_hints_follow_the_teachers_choice(course, student_client, part):
    assert edit(student_client, part, action="apply_thickness", level="recommended", sized="eps").status_code == 400
    helped = begin(student_client, publish(course, hints=True))
    page = student_client.get(helped.get_absolute_url()).text
    assert "apply_fix" in student_client.get(re.search('data-url="([^"]*)"', page)[1]).text
    edit(student_client, helped, action="apply_thickness", level="recommended", sized="eps")
    # 0.05 * (1/0.23 - 0.555) = 0.1896 m
    assert helped.data["layers"][2]["thickness_mm"] == 190


def test_editing_and_undo_stop_at_the_deadline(design, student_client, part):
    undo, redo = (reverse(f"projects:{move}", args=[part.project_id]) for move in ("undo", "redo"))
    edit(student_client, part, {"layers.eps.thickness_mm": "200"})
    assert student_client.post(undo).json()["moves"] == {"undo": False, "redo": True}
    student_client.post(redo)
    part.refresh_from_db()
    design.deadline = timezone.now() - timedelta(minutes=1)
    design.save()
    assert "The deadline passed" in edit(student_client, part, {"layers.eps.thickness_mm": "300"}).text
    assert student_client.post(undo).json()["url"] == part.get_absolute_url()
    student_client.post(reverse("projects:go_back", args=[part.project_id, part.project.steps.get().pk]))
    part.refresh_from_db()
    assert part.data["layers"][2]["thickness_mm"] == 200


def test_a_thickness_that_is_refused_says_why_in_its_row(course, student_client):
    part = begin(student_client, publish(course, solid(20, TIMBER, sd_m=9, id="board")))
    name = "layers.board.thickness_mm"
    assert fault(edit(student_client, part, {name: "1"}), name) == rules.STATED
