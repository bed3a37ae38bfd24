from copy import deepcopy

import pytest
from django.utils import translation

from envelope.engine import assess, load
from envelope.engine.document import dump
from projects import store
from projects.contents import contents_of
from reports.models import Revision
from reports.revisions import outcomes
from reports.revisions.differences import differences
from tests.builders import assembly, project, solid

pytestmark = pytest.mark.django_db
BRICK, FOAM = {"name": "Brick", "conductivity": 0.8, "mu": 9}, {"name": "Foam", "conductivity": 0.04, "mu": 50}
WALL = assembly(solid(400, BRICK, id="brick"), solid(160, FOAM, id="foam"), id="wall", name="Wall", delta_u=0)
WINDOW = {"id": "window", "name": "Window", "element": "window", "opening": {"u": 0.9}}
HOUSE = project(WALL, WINDOW, name="House")
ROW = {"id": "row", "assembly": "wall", "area_m2": 100}


def compared(owner, change, before=HOUSE):
    """With the revision's own fields solved, and the project's not."""
    issued = store.document_of(store.create_project(owner, load(before)))
    revision = Revision(file=dump(issued), outcomes=outcomes.to_keep(assess(issued)))
    change(data := deepcopy(issued.as_data()))
    return differences(contents_of(store.create_project(owner, load(data))), revision)


def lines(found):
    return [f"{each.title}: {line}".replace("\xa0", " ") for each in found for line in each.lines]


def layers(data):
    return data["assemblies"][0]["layers"]


def test_a_thinner_layer_is_named_with_u_and_the_verdict_before_and_after(owner):
    [wall] = compared(owner, lambda data: layers(data)[1].update(thickness_mm=80))
    assert lines([wall]) == ["Wall: Foam – Thickness: 160 mm → 80 mm"]
    # 1 / (0.13 + 0.4 / 0.8 + d / 0.04 + 0.04), against a limit of 0.30
    assert [(each.figure, each.verdict) for each in (wall.before, wall.after)] == [("0.214", "pass"), ("0.375", "fail")]
    with translation.override("cs"):
        [wall] = compared(owner, lambda data: layers(data)[1].update(thickness_mm=80))
    assert (wall.before.figure, wall.after.word) == ("0,214", "nevyhovuje")


def test_a_wall_that_failed_is_listed_when_one_more_check_fails(owner):
    # U = 1 / (0.13 + 0.5 + 1 + 0.04) = 0.60 fails. fRsi = 1 − 0.25 / 1.79 = 0.86 is too low only in a damp room.
    thin = project(assembly(solid(400, BRICK), solid(40, FOAM), id="wall", name="Wall", delta_u=0))
    _project, wall = compared(owner, lambda data: data.update(conditions={"indoor_humidity": 70}), thin)
    assert (wall.state, wall.result_moved) == ("follows", False)
    assert "Inside surface, risk of mould: no objection → fails" in wall.checks


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (lambda data: layers(data).pop(0), "Wall: Layer removed: Brick, 400 mm"),
        (lambda data: layers(data).append(solid(5, BRICK)), "Wall: Layer added: Brick, 5 mm"),
        (lambda data: layers(data).reverse(), "Wall: The layers are in another order"),
        (lambda data: layers(data)[0]["material"].update(mu=10), "Wall: Brick – Diffusion resistance μ: 9 → 10"),
        (lambda data: data["assemblies"][0].update(note="See"), "Wall: Added: Note"),
        (lambda data: data["assemblies"][0].update(keep_inside=True), "Wall: Keep the inner side: no → yes"),
        (
            lambda data: layers(data)[1].update(material={"name": "Wool", "conductivity": 0.04, "catalogue_key": "w"}),
            "Wall: Wool – Material name: Foam → Wool",
        ),
        (lambda data: data["assemblies"].reverse(), "Project: The assemblies or junctions are in another order"),
        (lambda data: data.update(identification={"client": "Eva"}), "Project: Client: – → Eva"),
        (lambda data: data.update(report={"conclusion": "Good"}), "Project: Added: Conclusion"),
        (lambda data: data.update(report={"style": "full"}), "Project: Style of the report: Brief → Full"),
    ],
)
def test_an_edit_is_told_in_the_words_of_its_input(owner, change, said):
    assert lines(compared(owner, change)) == [said]


def test_assemblies_come_and_go(owner):
    found = compared(owner, lambda data: data["assemblies"][1].update(id="door", name="Door"))
    assert [(each.title, each.state) for each in found] == [("Door", "added"), ("Window", "removed")]


def test_a_result_that_follows_the_settings_is_told_too(owner):
    rules = {"name": "Grant", "limits": {"external_wall": {"required": 0.2}}}
    settings, wall = compared(owner, lambda data: data.update(rules=rules))
    assert lines([settings])[-1].endswith("→ Grant")
    assert (wall.state, wall.before.verdict, wall.after.verdict) == ("follows", "pass", "fail")


def test_a_row_of_the_envelope_is_named_by_its_assembly(owner):
    before = HOUSE | {"whole_envelope": {"surfaces": [ROW]}}
    found = compared(owner, lambda data: data["whole_envelope"]["surfaces"][0].update(area_m2=90), before)
    assert lines(found) == ["Whole envelope: Wall – Area: 100 m² → 90 m²"]


def test_an_unsolved_field_is_told_only_beside_an_edit(owner):
    corner = {"id": "corner", "template": "corner", "wall": "wall"}
    whole = {"surfaces": [ROW], "junctions": [{"detail": "corner", "length_m": 9}]}
    before = HOUSE | {"details": [corner], "whole_envelope": whole}
    assert compared(owner, lambda data: None, before) == []
    found = compared(owner, lambda data: layers(data).pop(), before)
    assert [each.state for each in found] == ["changed", "waits", "waits"]
