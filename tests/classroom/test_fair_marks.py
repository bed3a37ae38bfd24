"""What earns marks, and what only looks as if it should."""

from math import log

import pytest

from classroom.marking import explain, mark, mark_design
from classroom.tasks.document import Task
from envelope.engine.document import Assembly
from envelope.voice import ENGLISH
from tests.builders import BRICK, CONCRETE, EPS, PLASTER, assembly, solid

WALL = (solid(20, PLASTER), solid(400, BRICK), solid(160, EPS))
MASONRY = solid(300, BRICK, id="brick")
STEPS = ["conductivity", "resistances", "surfaces", "r_total", "u", "verdict"]
BOARD = {"name": "Plasterboard", "conductivity": 0.22, "density": 750, "mu": 9, "category": "board"}
FOIL = {"name": "Foil", "conductivity": 0.35, "density": 900, "mu": 100_000, "category": "membrane"}


def marked(typed, *layers, steps=STEPS, **keys):
    task = Task.model_validate({"assembly": assembly(*(layers or WALL), **keys), "steps": steps})
    return {item.key: item for item in mark(task, {key: str(value) for key, value in typed.items()}).items}


def test_ones_and_zeros_are_not_carried_forward():
    # RT = 0.13 + 0.04, and U = 1/0.17 + 0.02.
    typed = {"lambda-1": 1, "lambda-2": 1, "lambda-3": 1, "r-1": 0, "r-2": 0, "r-3": 0, "r_total": 0.17, "u": 5.9}
    items = marked(typed | {"verdict": "fail"})
    assert [items[key].outcome for key in ("r-3", "r_total", "u", "verdict")] == ["wrong"] * 4


def test_a_made_up_conductivity_carries_nothing_even_if_it_is_used_well():
    # RT = 0.17 + 0.02 + 0.4 + 0.16, and U = 1/0.75 + 0.02.
    typed = {"lambda-2": 1, "lambda-3": 1, "r-1": 0.02, "r-2": 0.4, "r-3": 0.16, "r_total": 0.75, "u": 1.353}
    items = marked(typed)
    assert (items["r-2"].outcome, items["r-3"].outcome, items["r_total"].outcome) == ("carried", "wrong", "wrong")


@pytest.mark.parametrize("resistance", [0, 0.25, 2, 400, 4000, 0.00025])
def test_a_real_error_in_one_layer_is_carried(resistance):
    """Held not to count, inverted, halved, and in centimetres, millimetres, or millimetres and inverted."""
    total = 0.17 + 0.02 + 0.5 + resistance
    items = marked({"r-1": 0.02, "r-2": 0.5, "r-3": resistance, "r_total": total, "u": 1 / total + 0.02})
    assert [items[key].outcome for key in ("r-3", "r_total", "u")] == ["wrong", "carried", "carried"]


def test_the_inverted_taper_is_named():
    taper = {"kind": "tapered", "material": EPS, "areas": [{"area_m2": 10, "thickness_mm": [40, 200]}]}
    r0, r2 = 0.1 + 0.2 / CONCRETE["conductivity"] + 1 + 0.04, 0.04 / 0.16
    items = marked(
        {"area-1": log(1 + r2 / r0) / r2}, solid(200, CONCRETE), taper, steps=["tapered_areas"], element="roof"
    )
    assert (items["area-1"].outcome, items["area-1"].mistake) == ("wrong", "inverted")


def design(*layers, start=(MASONRY,)):
    task = Task.model_validate(
        {"kind": "design", "assembly": assembly(*start), "goals": {"level": "required", "no_failed_check": False}}
    )
    return task, mark_design(task, Assembly.model_validate(assembly(*start, *layers)))


@pytest.mark.parametrize(
    "layers",
    [
        [solid(200, EPS), solid(0.01, BOARD)],
        [solid(200, EPS), solid(0.2, PLASTER | {"category": "plaster_mortar"})],
        [solid(3000, EPS), solid(12.5, BOARD)],
        [solid(500, EPS), solid(500, EPS), solid(12.5, BOARD)],
        [solid(0.2, FOIL), solid(0.2, FOIL), solid(200, EPS), solid(12.5, BOARD)],
        [*(solid(0.2, FOIL | {"mu": mu}) for mu in (1e5, 2e5, 3e5, 4e5)), solid(200, EPS), solid(12.5, BOARD)],
    ],
)
def test_a_design_with_a_slip_meets_no_goal_and_is_told_why(layers):
    task, marking = design(*layers)
    assert marking.score == 0
    assert all("too thin or too thick" in line.note for line in explain(task, marking, ENGLISH, solution=True))


def test_a_sound_design_meets_its_goals_even_beside_the_teachers_own_slip():
    sound = solid(0.2, FOIL), solid(100, EPS), solid(100, EPS), solid(12.5, BOARD)
    assert design(*sound)[1].score == 1
    assert design(*sound, start=(solid(0.01, BOARD, id="skin"), MASONRY))[1].score == 1
