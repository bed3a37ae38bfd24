"""The ready assignments worked as on paper, without a mistake and with each classic one."""

from functools import partial

import pytest

from classroom.authoring.ready import ready_task
from classroom.dealing.variants import deal
from classroom.marking import mark
from tests.classroom.authoring import paper as on_paper
from tests.classroom.authoring import paper_steps
from tests.classroom.authoring.paper import HABITS, Paper

WAYS = {
    "wall": ("plain-wall", on_paper.plain_wall),
    "wall by RT": ("plain-wall", on_paper.plain_wall_in_proportion),
    "declared": ("declared-conductivity", on_paper.declared_conductivity),
    "frame": ("timber-frame", on_paper.timber_frame),
    "roof": ("ventilated-roof", on_paper.ventilated_roof),
    "taper": ("tapered-roof", on_paper.tapered_roof),
}
FINER_WAYS = {
    "flux": ("heat-flux", paper_steps.heat_flux),
    "least": ("own-choices", paper_steps.own_choices),
    "between": ("own-choices", partial(paper_steps.own_choices, surcharge=8.5)),
    "most": ("own-choices", partial(paper_steps.own_choices, surcharge=10, row="aluminium_brackets")),
    "sections": ("frame-sections", paper_steps.frame_sections),
    "corners": ("taper-corners", paper_steps.taper_corners),
    "window": ("window", paper_steps.window),
    "house": ("small-house", paper_steps.small_house),
}
pytestmark = pytest.mark.usefixtures("catalogue")


def lost(way, seeds, mistake=None):
    """For each variant and habit of rounding, the answers that earn nothing, with the mistakes named."""
    key, work = (WAYS | FINER_WAYS)[way]
    task = ready_task(key)
    for variant in {deal(task, seed) for seed in seeds}:
        for habit in HABITS:
            paper = Paper(variant, habit, mistake)
            work(paper)
            yield {item.key: item.mistake for item in mark(variant, paper.typed).items if not item.earns}


@pytest.mark.parametrize("way", WAYS)
def test_honest_work_earns_every_point(way):
    assert [each for each in lost(way, range(20)) if each] == []


@pytest.mark.parametrize("way", FINER_WAYS)
def test_honest_work_earns_every_point_in_the_finer_steps(way):
    assert [each for each in lost(way, range(6)) if each] == []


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
        ("flux", "alpha_as_r", "rsi rse"),
        ("flux", "alphas_swapped", "rsi rse"),
        ("flux", "lost_sign", "heat_flux"),
        ("flux", "times_r", "heat_flux"),
        ("flux", "with_surfaces", "r_layers"),
        ("flux", "no_margin", "dew_point f_rsi_n"),
        ("flux", "no_drying", "f_rsi_n"),
        ("most", "other_range", "z-3"),
        ("most", "not_percent", "z-3"),
        ("most", "other_bridge", "p1-3"),
        ("least", "wrong_weight", "limit-recommended"),
        ("least", "wrong_column", "limit-recommended"),
        ("sections", "fractions_swapped", "fraction-1"),
        ("sections", "clear_width", "fraction-1"),
        ("sections", "only_the_frame", "section-1"),
        ("sections", "mean_of_r", "mixed-4"),
        ("sections", "not_inverted", "mixed-4"),
        ("sections", "frame_ignored", "mixed-4"),
        ("sections", "ratio_inverted", "ratio"),
        ("corners", "no_thin_end", "r0-1 r0-2"),
        ("corners", "whole_thickness", "r2-1 r1-2 r2-2"),
        ("corners", "common_logarithm", "area-1"),
        ("window", "frame_once", "glass_area"),
        ("window", "corners_twice", "frame_area"),
        ("window", "outer_edge", "spacer_length"),
        ("window", "no_spacer", "u"),
        ("window", "not_per_area", "u"),
        ("window", "per_glass", "u"),
        ("house", "no_b", "loss-4 loss-5"),
        ("house", "area_times_b", "house_area"),
        ("house", "no_delta_u", "heat_transfer"),
        ("house", "delta_u_twice", "mean_u"),
        ("house", "unweighted", "mean_u"),
    ],
)
def test_a_classic_mistake_is_named_and_costs_only_where_it_was_made(way, mistake, keys):
    assert list(lost(way, [1], mistake)) == [dict.fromkeys(keys.split(), mistake)] * len(HABITS)


def test_counting_the_layers_beyond_the_cavity():
    assert list(lost("roof", [1], "beyond_cavity")) == [{"rse": "wrong_side", "r_total": "beyond_cavity"}] * len(HABITS)


@pytest.mark.parametrize(
    ("way", "key"),
    [
        *[("wall", "r-2"), ("wall", "u"), ("frame", "r_upper"), ("roof", "lambda-5"), ("roof", "r-5"), ("roof", "u")],
        *[("flux", "r_layers"), ("flux", "heat_flux"), ("most", "lambda-3"), ("sections", "section-2")],
        *[("corners", "r0-1"), ("corners", "r1-2"), ("window", "spacer_length"), ("house", "loss-1")],
    ],
)
@pytest.mark.slow("sweep")
def test_a_slip_of_the_finger_costs_one_answer(way, key):
    assert [each for each in lost(way, range(4), key) if list(each) != [key]] == []
