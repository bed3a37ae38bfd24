"""The ready assignments worked as on paper, without a mistake and with each classic one."""

import pytest

from classroom.authoring.ready import ready_task
from classroom.dealing.variants import deal
from classroom.marking import mark
from tests.classroom.authoring import paper as on_paper
from tests.classroom.authoring.paper import HABITS, Paper

WAYS = {
    "wall": ("plain-wall", on_paper.plain_wall),
    "wall by RT": ("plain-wall", on_paper.plain_wall_in_proportion),
    "declared": ("declared-conductivity", on_paper.declared_conductivity),
    "frame": ("timber-frame", on_paper.timber_frame),
    "roof": ("ventilated-roof", on_paper.ventilated_roof),
    "taper": ("tapered-roof", on_paper.tapered_roof),
}
pytestmark = pytest.mark.usefixtures("catalogue")


def lost(way, seeds, mistake=None):
    """For each variant and habit of rounding, the answers that earn nothing, with the mistakes named."""
    key, work = WAYS[way]
    task = ready_task(key)
    for variant in {deal(task, seed) for seed in seeds}:
        for habit in HABITS:
            paper = Paper(variant, habit, mistake)
            work(paper)
            yield {item.key: item.mistake for item in mark(variant, paper.typed).items if not item.earns}


@pytest.mark.parametrize("way", WAYS)
def test_honest_work_earns_every_point(way):
    assert [each for each in lost(way, range(20)) if each] == []


@pytest.mark.parametrize(
    ("way", "mistake", "keys"),
    [
        ("wall", "millimetres", "r-1 r-2 r-3"),
        ("wall", "inverted", "r-1 r-2 r-3"),
        ("wall", "no_surfaces", "r_total"),
        ("wall", "wrong_direction", "rsi"),
        ("wall", "wrong_row", "limit"),
        ("declared", "declared", "lambda-4"),
        ("declared", "no_penalty", "lambda-4"),
        ("declared", "no_delta_u", "u"),
        ("frame", "no_surfaces", "r_upper r_lower"),
        ("roof", "declared", "lambda-5"),
        ("roof", "no_delta_u", "u"),
        ("roof", "no_settlement", "r-5"),
        ("taper", "millimetres", "area-1 area-2 area-3"),
    ],
)
def test_a_classic_mistake_is_named_and_costs_only_where_it_was_made(way, mistake, keys):
    assert list(lost(way, [1], mistake)) == [dict.fromkeys(keys.split(), mistake)] * len(HABITS)


def test_counting_the_layers_beyond_the_cavity():
    assert list(lost("roof", [1], "beyond_cavity")) == [{"rse": "wrong_side", "r_total": "beyond_cavity"}] * len(HABITS)


@pytest.mark.parametrize(
    ("way", "key"),
    [("wall", "r-2"), ("wall", "u"), ("frame", "r_upper"), ("roof", "lambda-5"), ("roof", "r-5"), ("roof", "u")],
)
@pytest.mark.slow("sweep")
def test_a_slip_of_the_finger_costs_one_answer(way, key):
    assert [each for each in lost(way, range(4), key) if list(each) != [key]] == []
