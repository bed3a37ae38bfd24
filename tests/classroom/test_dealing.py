import pytest

from classroom.dealing.design_search import find_design
from classroom.dealing.fairness import objection
from classroom.dealing.variants import NoVariantError, deal, spread
from classroom.marking import mark_design
from classroom.tasks.document import Task
from envelope.engine.document import InvalidProjectError, validate
from envelope.voice import ENGLISH
from tests.builders import BITUMEN, BRICK, CONCRETE, EPS, STEEL, WOOL, air, assembly, framed, solid


def task(mm=160, *layers, keys=None, **fields):
    layers = layers or (solid(400, BRICK, id="wall"), solid(mm, EPS, id="eps", name="Polystyrene"))
    return validate(Task, {"assembly": assembly(*layers, **(keys or {})), **fields})


def thickness(**choices):
    return {"what": "thickness", "layer": "eps", **choices}


def test_a_variant_has_its_own_numbers_and_nothing_left_to_vary():
    variations = [
        thickness(span={"least": 140, "most": 200, "step": 20}),
        {"what": "material", "layer": "eps", "materials": [WOOL]},
        {"what": "outdoor_temperature", "values": [-13, -17]},
    ]
    given = task(variations=variations)
    variants = [deal(given, seed) for seed in range(30)]
    assert {each.assembly.layers[1].thickness_mm for each in variants} == {140, 160, 180, 200}
    assert {each.assembly.conditions.outdoor_temperature for each in variants} == {-13, -17}
    first = variants[0]
    assert (first.variations, first.assembly.layers[1].name, first.assembly.layers[1].material.name) == (
        (),
        None,
        "Wool",
    )
    assert first == deal(given, 0) == Task.model_validate(first.as_data())


def test_the_spread_names_no_material_that_varies():
    given = task(steps=["thickness"], variations=[{"what": "material", "layer": "eps", "materials": [EPS, WOOL]}])
    assert [each.label for each in spread(given, ENGLISH).answers] == ["Thickness needed"]


def test_u_within_rounding_of_its_limit_is_never_dealt():
    # U = 1/(0.67 + d/40) + 0.02: 0.3354 at 100 mm, 0.3041 at 114, 0.2962 at 118 and 0.2725 at 132
    given = task(variations=[thickness(values=[100, 114, 118, 132])])
    assert {deal(given, seed).assembly.layers[1].thickness_mm for seed in range(20)} == {100, 132}
    found = spread(given, ENGLISH)
    assert (found.combinations, found.sampled, found.dealable, found.refusals[0].count) == (4, 4, 2, 2)
    answers = {each.key: each for each in found.answers}
    assert (answers["r_total"].least, answers["r_total"].greatest) == ("3.170", "3.970")
    assert [share.percent for share in answers["verdict"].shares] == [50, 50]


def test_the_teacher_is_told_why_nothing_can_be_dealt():
    with pytest.raises(NoVariantError) as raised:
        deal(task(steps=["bounds"]), 1)
    assert "“Upper and lower limit” has no answer" in raised.value.say(ENGLISH)


@pytest.mark.parametrize(
    ("layers", "step", "code"),
    [
        # 0.25 needs (1/0.23 − 0.17 − R of the brick)·40 mm: 147.1, 150.4 and 149.6
        ((solid(400, BRICK), solid(100, EPS)), "thickness", None),
        ((solid(335, BRICK), solid(100, EPS)), "thickness", "near_thickness"),
        ((solid(350, BRICK), solid(100, EPS)), "thickness", "near_thickness"),
        ((solid(54, BRICK), solid(140, EPS)), "thickness", "near_weight"),  # 97.2 + 2.8 kg/m²
        ((solid(585, BRICK),), "f_rsi", "near_f_rsi"),  # 1 − 0.25/(0.885 + 0.12) = 0.751 against 0.747
        ((solid(100, CONCRETE),), "condensation", "wet_surface"),
        ((framed(100, (1, STEEL), (599, WOOL)),), "u", "outside_method"),
    ],
)
def test_objections(layers, step, code):
    assert objection(task(0, *layers, steps=[step])) == code


def test_the_edge_of_condensation_lies_between_dry_and_wet():
    found = [
        objection(task(keys={"conditions": {"indoor_humidity": humidity}}, steps=["condensation"]))
        for humidity in range(10, 70)
    ]
    assert (found[0], found[-1]) == (None, None)
    assert 1 <= found.count("near_condensation") <= 3


@pytest.mark.parametrize("materials", [[], [WOOL, BITUMEN]])
def test_a_design_is_found_that_keeps_the_locks(materials):
    layers = (solid(200, CONCRETE, id="slab"), solid(4, BITUMEN, id="roofing"))
    given = task(
        0, *layers, keys={"element": "roof"}, kind="design", locked_layers=["slab", "roofing"], materials=materials
    )
    found = find_design(given)
    assert mark_design(given, found).score == 1
    assert tuple(layer for layer in found.layers if layer.id) == given.assembly.layers


@pytest.mark.parametrize(("most", "code"), [(550, None), (540, "no_design")])  # the EPS needs 147.1 mm
def test_a_design_out_of_reach_is_not_dealt(most, code):
    goals = {"greatest_thickness_mm": most}
    assert objection(task(50, kind="design", locked_layers=["wall"], materials=[EPS], goals=goals)) == code


@pytest.mark.parametrize(
    ("fields", "path"),
    [
        ({"variations": [thickness(layer="other", values=[1])]}, "variations.0.layer"),
        ({"variations": [{"what": "material", "layer": "gap", "materials": [EPS]}]}, "variations.0.layer"),
        ({"variations": [thickness(values=[0])]}, "variations.0.values"),
        ({"variations": [thickness(span={"least": 9, "most": 1, "step": 1})]}, "variations.0.span.most"),
        ({"variations": [thickness(values=[1]), thickness(values=[2])]}, "variations.1"),
        ({"locked_layers": ["other"]}, "locked_layers.0"),
    ],
)
def test_faulty_tasks_are_refused(fields, path):
    with pytest.raises(InvalidProjectError) as raised:
        task(0, solid(100, EPS, id="eps"), air(20, id="gap"), **fields)
    assert raised.value.faults[0].path == path


def test_a_locked_layer_without_mu_is_named_as_the_obstacle():
    given = task(0, solid(400, {"conductivity": 0.8}, id="wall"), kind="design", locked_layers=["wall"])
    assert objection(given) == "locked_without_mu"


def test_a_floor_that_stays_cold_is_named_as_the_obstacle():
    slab = solid(100, {"conductivity": 1.8, "density": 2400, "specific_heat": 1000}, id="slab")
    floor = {"element": "heated_to_ground", "floor_room": "bedroom", "layers": [slab]}
    given = {"kind": "design", "title": "Floor", "locked_layers": ["slab"], "materials": [{"conductivity": 0.04}]}
    assert objection(Task.model_validate(given | {"assembly": floor})) == "cold_floor"
    assert objection(Task.model_validate(given | {"assembly": floor | {"floor_room": None}})) is None


def test_a_task_is_tidied():
    given = task(0, solid(1, EPS), solid(1, EPS, id="layer-1"), text=" a\r\nb\0c ", steps=["u", "surfaces", "u"])
    assert [layer.id for layer in given.assembly.layers] == ["layer-2", "layer-1"]
    assert (given.text, given.steps) == ("a\nb c", ("surfaces", "u"))
