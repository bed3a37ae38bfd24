"""Expected thicknesses follow from U = 1/RT + 0.02, worked out in each test's comment."""

import pytest

from envelope.engine import load
from envelope.engine.advice import Stock, additions, find_remedies, problems
from envelope.engine.advice.vapour import RETARDER_SD_M
from envelope.engine.assembly import assess_assembly
from envelope.engine.document import SolidLayer
from tests.builders import (
    BITUMEN,
    BRICK,
    CONCRETE,
    EPS,
    GRAVEL,
    PLASTER,
    TIMBER,
    WOOL,
    air,
    assembly,
    assessed,
    foil,
    material,
    project,
    solid,
)

SCREED = material(1.2, name="Screed", density=2100, mu=20, category="screed")
BOARD = material(0.13, name="OSB", density=650, mu=200, category="board")
LINING = material(0.22, name="Lining", density=750, mu=9, category="board")
_STOCK = {
    "facade_foam": solid(100, EPS),
    "base_coat": solid(4, PLASTER),
    "render": solid(2, PLASTER),
    "barrier_sheet": solid(4, BITUMEN | {"name": "Barrier", "foil_sd_m": 1380}),
    "screed": solid(50, SCREED),
    "open_board": solid(15, material(0.1, name="Fibreboard", density=600, mu=5, category="board")),
    "breather": solid(0.5, material(0.3, name="Breather", density=400, mu=40, category="membrane")),
    **{role: solid(100, EPS) for role in ("roof_board", "floor_board", "perimeter_board")},
    **{role: solid(100, WOOL) for role in ("behind_cladding", "over_rafters", "attic_wool", "soffit_board")},
}
STOCK = Stock({role: SolidLayer.model_validate(layer) for role, layer in _STOCK.items()}, "Retarder")


def remedies(*layers, stock=STOCK, **keys):
    document = load(project(assembly(*layers, **keys)))
    return find_remedies(assess_assembly(document.assemblies[0], document.settings), document.settings, stock)


def by_kinds(found):
    return {tuple(step.kind for step in fix.steps): fix for fix in found.fixes}


def timber_wall(*foils, wool_mm=200):
    return solid(12.5, LINING), *foils, solid(wool_mm, WOOL), solid(22, BOARD)


def test_a_passing_wall_gets_no_offers():
    assert remedies(solid(300, BRICK), solid(160, EPS)).fixes == ()


def test_thin_insulation_is_thickened_just_enough():
    # RT ≥ 1/0.28 = 3.571 takes 0.04 · (3.571 − 0.545) = 121 mm.
    [fix] = remedies(solid(300, BRICK), solid(50, EPS)).fixes
    assert [layer.thickness_mm for layer in fix.after.layers] == [300, 130]
    assert fix.after.u == pytest.approx(1 / (0.545 + 3.25) + 0.02)


def test_a_bare_wall_gets_insulation_and_render_outside():
    # The two coats add 0.006, so 0.04 · (3.571 − 0.551) = 120.8 mm.
    [fix] = remedies(solid(300, BRICK)).fixes
    assert [layer.thickness_mm for layer in fix.after.layers] == [300, 130, 4, 2]
    assert fix.after.verdict == "pass"


def test_nothing_is_added_that_the_stock_lacks():
    assert remedies(solid(300, BRICK), stock=Stock({})).fixes == ()


def test_the_retarder_is_the_least_that_passes_and_lies_on_the_warm_side():
    fix = by_kinds(remedies(*timber_wall()))["add_retarder",]
    enough = [sd for sd in RETARDER_SD_M if assessed(*timber_wall(foil(sd))).verdict == "pass"]
    assert enough[0] > RETARDER_SD_M[0]
    assert [layer.name for layer in fix.after.layers] == ["Lining", "Retarder", "Wool", "OSB"]
    assert fix.after.layers[1].sd_m == enough[0]


def test_a_pass_that_rests_on_a_foil_gets_a_tighter_one_in_its_place():
    doubtful = next(sd for sd in RETARDER_SD_M if assessed(*timber_wall(foil(sd))).checks.condensation != "fail")
    assert assessed(*timber_wall(foil(doubtful))).checks.condensation == "not_assessed"
    fix = by_kinds(remedies(*timber_wall(foil(doubtful))))["tighten",]
    assert len(fix.after.layers) == 4
    assert fix.after.checks.condensation == "pass"


def test_a_tight_sheathing_is_swapped_for_an_open_one_as_thick():
    fix = by_kinds(remedies(solid(15, BOARD), solid(200, WOOL), solid(40, BOARD), air(40, 2000), solid(20, TIMBER)))
    swapped = fix["open",].after.layers[2]
    assert (swapped.name, swapped.thickness_mm) == ("Fibreboard", 40)


def test_a_flat_roof_never_gets_a_breather_membrane_for_its_waterproofing():
    found = by_kinds(remedies(solid(200, CONCRETE), solid(240, WOOL), solid(8, BITUMEN), element="roof"))
    assert ("add_retarder",) in found
    assert not any("open" in kinds for kinds in found)


def test_remedies_are_combined_where_one_is_not_enough():
    # Without the wool RT = 0.17 + 0.057 + 0.169 = 0.396, so 0.04 · (3.571 − 0.396) = 127 mm.
    found = by_kinds(remedies(*timber_wall(wool_mm=60), stock=Stock({})))
    assert list(found) == [("thicken", "add_retarder")]
    assert found["thicken", "add_retarder"].after.layers[2].thickness_mm == 130


def test_insulation_that_would_spoil_another_check_is_not_offered_alone():
    layers = (solid(12.5, LINING), foil(100), solid(60, WOOL), solid(22, BOARD))
    assert problems(assessed(*layers)) == ("u",)
    fixes = remedies(*layers).fixes
    assert fixes
    assert {fix.after.verdict for fix in fixes} == {"pass"}


@pytest.mark.parametrize("keys", [{"delta_u": 0.3}, {"conditions": {"indoor_humidity": 85}}])
def test_what_no_layer_can_mend_gets_no_offer(keys):
    found = remedies(solid(300, BRICK), solid(50, EPS), **keys)
    assert (found.fixes, found.complete) == ((), True)


@pytest.mark.parametrize(
    ("element", "layers", "names"),
    [
        ("roof", [solid(200, CONCRETE), solid(4, BITUMEN), solid(50, GRAVEL)], "Concrete EPS Bitumen Gravel"),
        ("roof", [solid(20, TIMBER), solid(4, BITUMEN), air(40, 2000)], "Timber Wool Bitumen None"),
        ("external_wall", [solid(300, BRICK), air(40, 2000), solid(20, TIMBER)], "Brick Wool None Timber"),
        ("ceiling_under_attic", [solid(200, CONCRETE)], "Concrete Wool"),
        ("heated_to_unheated", [solid(50, SCREED), solid(200, CONCRETE)], "Screed Concrete Wool"),
        (
            "heated_to_ground",
            [solid(20, TIMBER), solid(50, SCREED), solid(4, BITUMEN), solid(150, CONCRETE)],
            "Timber Screed EPS Bitumen Concrete",
        ),
        ("heated_to_ground", [solid(150, CONCRETE), solid(150, GRAVEL)], "Screed EPS Concrete Gravel"),
    ],
)
def test_insulation_goes_where_a_builder_would_put_it(element, layers, names):
    [addition] = additions(assessed(*layers, element=element), STOCK)
    added = assessed(*(layer.as_data() for layer in addition.step(100).assembly.layers), element=element)
    assert [str(layer.name) for layer in added.layers] == names.split()
    assert added.layers[addition.index].counted


def test_a_full_assembly_is_only_thickened():
    # 58 mm of plaster add 0.058, so 0.04 · (3.571 − 0.603) = 119 mm.
    plaster = [solid(1, PLASTER)] * 58
    [fix] = remedies(*plaster, solid(300, BRICK), solid(50, EPS)).fixes
    assert fix.after.layers[-1].thickness_mm == 120
    assert remedies(*plaster, solid(300, BRICK)).fixes == ()


def test_a_search_that_runs_out_says_so(monkeypatch):
    monkeypatch.setattr("envelope.engine.advice.trials.MOST_TRIALS", 3)
    found = remedies(solid(300, BRICK))
    assert (found.fixes, found.complete) == ((), False)


def test_a_sandwich_panel_is_also_offered_insulation_outside():
    # RT = 0.17 + 0.125 + 1 = 1.295 and the coats add 0.006, so 0.04 · (3.571 − 1.301) = 91 mm.
    fix = by_kinds(remedies(solid(140, CONCRETE), solid(40, EPS), solid(60, CONCRETE)))["insulate",]
    assert [layer.thickness_mm for layer in fix.after.layers] == [140, 40, 60, 100, 4, 2]


@pytest.mark.parametrize(("inner_mm", "position"), [(40, 2), (120, 1)])
def test_only_a_service_cavity_stays_inside_the_retarder(inner_mm, position):
    fix = by_kinds(remedies(*timber_wall(solid(inner_mm, WOOL))))["add_retarder",]
    assert fix.after.layers[position].name == "Retarder"
