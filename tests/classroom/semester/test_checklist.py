import pytest

from classroom.semester.judging import judged
from classroom.semester.survey import survey_of_result
from classroom.semester.ticking import ticked
from classroom.tasks.checklist import ITEM_KINDS
from envelope.engine import assess, load
from envelope.engine.solver import solve_now
from projects.examples.house import example_house
from tests import builders
from tests.builders import BRICK, CONCRETE, EPS, assembly, resistance, solid
from tests.classroom.semester.houses import WINDOW, project_task, wall, window

pytestmark = pytest.mark.django_db
CORNER = {"id": "corner", "template": "corner", "wall": "wall"}
ROOF = assembly(solid(200, CONCRETE), solid(300, EPS), id="roof", element="roof")
FLOOR = assembly(solid(60, CONCRETE), solid(200, EPS), id="floor", element="heated_to_ground")


def unsolved(_models):
    return None


def checked(task, *assemblies, fields=solve_now, project=None, **keys):
    project = project or load(builders.project(*assemblies, **keys))
    return ticked(task, survey_of_result(project, assess(judged(project, task), fields, keep_faulty=True), task))


def tick(item, *assemblies, settings=None, **keys):
    return checked(project_task(item, settings=settings or {}), *assemblies, **keys).lines[0].tick


@pytest.mark.parametrize("assemblies", [(), (assembly(),), (assembly(element="window"),)])
def test_an_empty_project_ticks_nothing(assemblies):
    checklist = checked(project_task(*({"kind": kind} for kind in ITEM_KINDS)), *assemblies)
    assert {line.tick.state for line in checklist.lines} == {"unmet"}
    assert checklist.proposed(10) == 0


# A heavy wall's limits in ČSN 73 0540-2:2011 are 0.30, 0.25 and 0.18. With 240 mm, U = 1/6.545 + 0.02 = 0.173.
@pytest.mark.parametrize(("eps_mm", "levels_met"), [(80, 0), (140, 1), (160, 2), (240, 3)])
def test_the_level_of_u(eps_mm, levels_met):
    levels = ("required", "recommended", "passive")
    states = [tick({"kind": "u", "level": level}, wall(eps_mm)).state for level in levels]
    assert states == ["met"] * levels_met + ["unmet"] * (3 - levels_met)


def test_one_assembly_that_is_not_assessed_keeps_an_item_open():
    found = tick({"kind": "u"}, wall(), assembly(name="Blank"))
    assert (found.state, found.reasons) == ("unmet", ["Blank: not assessed"])
    without_mu = assembly(solid(300, {"conductivity": 0.04}), name="No μ")
    assert tick({"kind": "condensation"}, wall(), without_mu).reasons == ["No μ: not assessed"]


def test_a_check_that_does_not_apply_neither_blocks_nor_ticks():
    assert tick({"kind": "condensation"}, wall(), window(), FLOOR).state == "met"
    assert tick({"kind": "condensation"}, window(), FLOOR).state == "unmet"


def test_copies_count_once():
    two = {"kind": "walls", "count": 2}
    assert tick(two, wall(), wall(id="copy", name="Copy")).reasons == ["The project has 1.", "Copies count once."]
    assert tick(two, wall(), wall(200, id="other")).state == "met"
    assert tick(two, wall(), ROOF).state == "unmet"


def test_the_proposal_follows_the_weights():
    task = project_task({"kind": "walls"}, {"kind": "roofs", "weight": 2}, {"kind": "u", "weight": 4})
    assert checked(task, wall()).proposed(10) == round(10 * 5 / 7, 2)
    assert checked(project_task(), wall()).proposed(10) is None


def test_a_field_that_is_not_solved_costs_nothing():
    task = project_task({"kind": "junctions"}, {"kind": "junctions_pass"}, {"kind": "junctions", "count": 2})
    waiting = checked(task, wall(), details=[CORNER], fields=unsolved)
    assert [line.tick.state for line in waiting.lines] == ["waits", "waits", "unmet"]
    assert waiting.proposed(9) is None
    assert checked(task, wall(), details=[CORNER]).proposed(9) == 6


def test_the_students_own_limits_do_not_count_and_are_named():
    lenient = {"name": "Lenient", "limits": {"external_wall": {"required": 0.5}}}
    project, task = load(builders.project(wall(80), rules=lenient)), project_task({"kind": "u"})
    assert assess(project).assemblies[0].checks.u == "pass"
    survey = survey_of_result(project, assess(judged(project, task)), task)
    assert ticked(task, survey).lines[0].tick.state == "unmet"
    assert "Lenient" in survey.substitutions[0]
    assert tick({"kind": "u"}, wall(80), settings={"rules": lenient}).state == "met"


@pytest.mark.parametrize(
    ("kind", "changed", "keys", "said"),
    [
        ("u", wall(80, conditions={"prevailing_temperature": 12}), {}, "prevailing temperature of 12"),
        ("u", wall(80, element="wall_5k"), {}, "milder limits"),
        ("u", wall(120, delta_u=0), {}, "ΔU is 0"),
        ("u", wall(80, rsi=2), {}, "Rsi or Rse"),
        ("u", wall(textbook=True), {}, "Textbook"),
        ("u", window(opening=WINDOW | {"u_glass": 0.1}), {}, "unusually low U of 0.1"),
        ("u", window(opening={"u": 0.5}), {}, "U is entered directly"),
        ("u", assembly(solid(300, BRICK), resistance(5)), {}, "R is entered directly"),
        ("u", assembly(solid(300, BRICK | {"conductivity": 0.05, "catalogue_key": "eps-70"})), {}, "own λ of 0.05"),
        ("surface", wall(), {"conditions": {"indoor_humidity": 30}}, "humidity is 30 % instead of 50 %"),
        ("surface", wall(conditions={"outdoor_temperature": 0}), {}, "0 °C instead of −15 °C"),
        ("condensation", wall(moisture_sensitive=False), {}, "insensitive"),
        ("condensation", wall(), {"conditions": {"monthly": {"vapour_surplus_pa": 10}}}, "monthly climate"),
        ("condensation", wall(), {"site": {"town": "Brno", "altitude_m": 120}}, "lies at 120 m"),
    ],
)
def test_an_item_met_by_own_values_says_so(kind, changed, keys, said):
    checklist = checked(project_task({"kind": kind}), changed, **keys)
    [line] = checklist.met
    assert any(said in text for text in line.tick.own_values), line.tick.own_values
    assert checklist.on_own_values(10) == 10


def test_a_house_of_catalogue_materials_has_only_its_doors_declared_u_to_look_at():
    checklist = checked(project_task({"kind": "u"}, {"kind": "surface"}), project=example_house(), fields=unsolved)
    assert [line.tick.own_values for line in checklist.met] == [
        {"U is entered directly, as 1.1 W/(m²·K)": ["D1 Front door"]},
        {},
    ]


def test_build_ups_taken_unchanged_from_the_library_are_told_from_own_ones():
    house = example_house()
    project = house.model_copy(update={"assemblies": (house.assemblies[0], *load(builders.project(wall())).assemblies)})
    result = assess(project.model_copy(update={"details": (), "whole_envelope": None}))
    assert [part.is_ready_made for part in survey_of_result(project, result, project_task()).parts] == [True, False]


def test_a_mean_u_counts_only_for_an_envelope_that_is_whole():
    task = project_task({"kind": "envelope"}, {"kind": "mean_u"}, {"kind": "energy_class", "energy_class": "A"})
    areas = {"wall": 100, "roof": 80, "floor": 80, "window": 20}
    surfaces = [{"assembly": key, "area_m2": area} for key, area in areas.items()]
    parts = (wall(300), ROOF, FLOOR, window())
    only_a_wall = checked(task, *parts, whole_envelope={"surfaces": surfaces[:1]})
    assert [line.tick.state for line in only_a_wall.lines] == ["unmet"] * 3
    # HT ≈ 14.4 + 11.8 + 8.9 (the floor, with b = 15/35 or so) + 17 + 5.6 = 58 W/K. The reference building has
    # 0.7·(30 + 19.2 + 15.4 + 30 + 5.6) = 70 W/K, so the ratio is 0.83: class B.
    whole = checked(task, *parts, whole_envelope={"surfaces": surfaces})
    assert [(line.tick.state, list(line.tick.reasons)) for line in whole.lines] == [
        ("met", []),
        ("met", []),
        ("unmet", ["Whole envelope: class B"]),
    ]


def test_the_site_and_the_identification():
    assert tick({"kind": "site"}, wall(), site={"town": "Brno"}).state == "met"
    assert tick({"kind": "site"}, wall(), settings={"site": {"town": "Brno"}}).state == "unmet"
    named = {"building": "House", "author": "Eva"}
    assert tick({"kind": "identification"}, wall(), identification=named).reasons == ["Not filled in: address"]
    assert tick({"kind": "identification"}, wall(), identification=named | {"address": "Brno"}).state == "met"
