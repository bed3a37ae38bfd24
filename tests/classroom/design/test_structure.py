"""A goal is not reached by taking the building away."""

import pytest

from classroom.authoring.ready import ready_task
from classroom.authoring.task_making import rebuilt, task_of
from classroom.dealing.design_search import find_design
from classroom.dealing.fairness import objection
from classroom.marking import explain, mark_design
from classroom.tasks import design_rules as rules
from classroom.tasks import structure
from classroom.tasks.document import Task
from envelope.engine.document import Assembly, Settings
from envelope.voice import ENGLISH
from projects.examples import build_ups
from tests.builders import BITUMEN, BRICK, CONCRETE, EPS, PLASTER, TIMBER, WOOL, air, assembly, framed, solid, tapered
from tests.classroom.design.tasks import begin, design_task, publish
from tests.editing import edit, fault

STUDS = framed(100, (60, TIMBER), (565, WOOL), id="studs")
WALL, BOARD, RENDER = solid(300, CONCRETE, id="wall"), solid(50, EPS, id="eps"), solid(10, PLASTER, id="render")
RAFTERS = solid(160, WOOL, id="rafters", bridge_penalties=[{"name": "Timber rafters at 1000 mm", "percent": 32}])
FOIL = BITUMEN | {"name": "Foil", "catalogue_key": "polyethylene-film-ldpe"}  # made 0.2 mm thick
ROOFING = solid(4, BITUMEN, id="roofing")
WEDGE = tapered(EPS, (30, (20, 140))) | {"id": "wedge"}
RAINED_ON = solid(100, EPS, id="eps", inverted_roof={})


def task(*layers, element="external_wall", **keys):
    materials = [EPS, WOOL, TIMBER, FOIL, PLASTER | {"category": "plaster_mortar"}]
    start = assembly(*layers, element=element)
    return Task.model_validate({"kind": "design", "assembly": start, "materials": materials} | keys)


def changed(given, *layers):
    return Assembly.model_validate(given.assembly.as_data() | {"layers": layers})


@pytest.mark.parametrize(
    ("start", "design", "reason"),
    [
        ((STUDS, BOARD), (BOARD,), structure.STAYS),
        ((STUDS,), (STUDS | {"thickness_mm": 99},), structure.STAYS),
        ((STUDS,), (STUDS | {"id": "copy", "thickness_mm": 1},), structure.STAYS),
        ((STUDS,), (STUDS | {"thickness_mm": 200},), None),
        ((RAFTERS, BOARD), (BOARD,), structure.STAYS),
        ((WALL, BOARD), (BOARD,), structure.STAYS),
        ((WALL, BOARD), (WALL,), None),
        ((WALL,), (WALL | {"material": EPS},), structure.KEEPS_JOB),
        ((WALL,), (WALL | {"material": TIMBER},), None),
        ((WALL, BOARD), (BOARD, air(40, 1500), WALL), structure.IN_THE_COLD),
        ((WALL, BOARD), (BOARD, air(40, 1000), WALL), structure.IN_THE_COLD),
        ((WALL, BOARD), (WALL, BOARD, air(40, 1500), solid(100, CONCRETE)), None),
        ((WALL, BOARD), (WALL, BOARD, air(1, 1500)), structure.NARROW_CAVITY),
        ((WALL, air(10, 1500, id="gap")), (WALL, BOARD, air(10, 1500, id="gap")), None),
        ((WALL,), (solid(1, FOIL), WALL), structure.THICK_MEMBRANE),
        ((WALL,), (solid(0.2, FOIL), WALL), None),
        ((WALL, BOARD, ROOFING), (WALL, BOARD), structure.STAYS),
        ((WALL, ROOFING), (WALL, ROOFING | {"thickness_mm": 1}), structure.STAYS),
        ((WALL, ROOFING), (WALL, solid(0.2, FOIL, id="roofing")), structure.KEEPS_JOB),
        ((WALL, WEDGE), (WALL, WEDGE | tapered(EPS, (30, (140, 140)))), structure.KEEPS_FALL),
        ((WALL, WEDGE), (WALL, WEDGE | tapered(EPS, (30, (100, 220)))), None),
        ((WALL, RAINED_ON), (WALL, RAINED_ON, RAINED_ON | {"id": "copy"}), rules.SPLIT),
    ],
)
def test_what_must_stay(start, design, reason):
    given = task(*start, element="roof").model_copy(update={"materials": ()})
    catalogue = task().materials
    assert rules.objection(given, changed(given, *design), catalogue) == reason


def test_the_teacher_can_free_the_structure():
    given = task(STUDS, BOARD, free_structure=True)
    assert rules.objection(given, changed(given, BOARD)) is None


def test_the_editor_refuses_to_drop_or_thin_the_studs(course, student_client, teacher_client):
    assignment = publish(course, STUDS, goals={"level": "passive"})
    part, name = begin(student_client, assignment), "layers.studs.thickness_mm"
    assert "cannot be removed" in edit(student_client, part, action="remove", path="layers.studs").text
    assert fault(edit(student_client, part, {name: "1"}), name) == structure.STAYS
    assert part.revision == 1
    assert 'id="needed"' in teacher_client.get(assignment.get_absolute_url()).text
    edit(teacher_client, assignment, {"task.free_structure": "on"})
    assert 'id="needed"' not in teacher_client.get(assignment.get_absolute_url()).text


def test_a_foil_comes_as_thick_as_it_is_made(course, student_client):
    part = begin(student_client, publish(course, materials=[FOIL]))
    edit(student_client, part, action="set_material", path="layers.eps", material="listed:0")
    assert part.data["layers"][2]["thickness_mm"] == 0.2


def test_a_new_task_locks_all_but_the_insulation():
    given = task_of(Assembly.model_validate(assembly(WALL, STUDS, BOARD, RENDER)), Settings())
    assert (given.locked_layers, given.goals.covered) == (("wall", "render"), True)
    other = task_of(Assembly.model_validate(assembly(WALL, BOARD, ROOFING)), Settings())
    assert rebuilt(given.model_copy(update={"locked_layers": ()}), other).locked_layers == ("roofing",)


def test_bare_insulation_misses_a_goal():
    given = task(WALL, goals={"no_failed_check": False, "covered": True})
    thick = solid(240, EPS)  # U = 1/(0.17 + 0.1875 + 6) + 0.02 = 0.177
    designs = ((WALL, thick), (thick, WALL), (WALL, thick, air(40, 1500)), (WALL, thick, RENDER), (WALL,))
    assert [mark_design(given, changed(given, *layers)).score for layers in designs] == [0.5, 0.5, 0.5, 1, 0]


def test_what_the_start_already_meets_earns_nothing_on_its_own():
    # U = 1/(0.17 + 0.375 + d/40) + 0.02: 0.282 at 131 mm passes, and 0.240 at 160 mm is as recommended.
    given = task(solid(300, BRICK, id="wall"), solid(131, EPS, id="eps"), goals={"greatest_thickness_mm": 500})
    marking = mark_design(given, given.assembly)
    words = [line.word for line in explain(given, marking, ENGLISH, solution=True)]
    assert (marking.score, words) == (0, ["goal not met", *["holds, but does not count on its own"] * 2])
    assert mark_design(given, changed(given, solid(300, BRICK), solid(160, EPS))).score == 1


def test_a_start_that_meets_every_goal_is_not_dealt():
    assert objection(design_task(solid(100, EPS))) == "already_met"


@pytest.mark.parametrize("key", ["timber-frame-wall", "pitched-roof", "old-flat-roof", "late-panel-wall", "cdm-wall"])
def test_the_library_makes_tasks_that_can_be_solved_within_the_rules(catalogue, key):
    [start] = build_ups([key])
    given = task_of(start, ready_task("design").settings)
    given = given.model_copy(update={"kind": "design", "goals": given.goals.model_copy(update={"level": "passive"})})
    kept = {layer.id for layer in find_design(given).layers}
    assert kept >= {*given.locked_layers, *structure.needed_layers(given)}
