"""What must hold for any field. The Hypothesis profile in conftest.py seeds these."""

from dataclasses import replace

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx  # noqa: PT013

from benchmarks.field_models import wall
from envelope.engine.solver import Block, Room
from envelope.engine.solver.solve import solve

quick = settings(max_examples=12)
PERIOD = 600

conductivities = st.sampled_from([0.025, 0.04, 0.18, 1.4, 50])
layer_lists = st.lists(st.tuples(st.sampled_from([0.2, 12.5, 60, 300]), conductivities), min_size=1, max_size=4)
resistances = st.sampled_from([0, 0.13, 0.25])


@st.composite
def bridged_walls(draw):
    inserts = []
    for _ in range(draw(st.integers(1, 2))):
        depth, start = draw(st.integers(0, 100)), draw(st.integers(0, 400))
        extents = (depth, depth + draw(st.integers(1, 100))), (start, start + draw(st.integers(1, 200)))
        inserts.append(Block(extents, draw(conductivities)))
    return wall([(15, 0.22), (185, 0.04)], inserts, (PERIOD,), draw(resistances))


def inside(model):
    surface = solve(model).rooms["inside"]
    return surface.heat_flow, surface.coldest


@quick
@given(layer_lists, resistances, st.sampled_from([(1000,), (1000, 1000)]), st.booleans())
def test_a_plain_wall_gives_its_1d_result(layers, rsi, period, is_periodic):
    model = wall(layers, [], period, rsi)
    u = 1 / (rsi + sum(thickness / 1000 / conductivity for thickness, conductivity in layers) + 0.04)

    assert inside(model if is_periodic else replace(model, periodic=())) == approx((u, 1 - u * rsi), rel=1e-6)


@quick
@given(bridged_walls())
def test_heat_in_equals_heat_out_and_no_temperature_overshoots(model):
    field = solve(model)

    assert field.rooms["inside"].heat_flow == approx(-field.rooms["outside"].heat_flow, rel=1e-6)
    assert 0 <= np.min(field.temperatures) < np.max(field.temperatures) <= 1
    assert field.converged


@quick
@given(bridged_walls(), st.sampled_from([0, 1]), st.booleans())
def test_mirroring_changes_nothing(model, axis, is_periodic):
    model = model if is_periodic else replace(model, periodic=())
    mirrored = [
        replace(block, extents=tuple((-b, -a) if i == axis else (a, b) for i, (a, b) in enumerate(block.extents)))
        for block in model.blocks
    ]

    assert inside(replace(model, blocks=tuple(mirrored))) == approx(inside(model), rel=1e-6)


@quick
@given(bridged_walls(), st.integers(1, PERIOD - 1))
def test_shifting_a_period_changes_nothing(model, shift):
    blocks = []
    for block in model.blocks:
        depth, (start, end) = block.extents
        for by in (shift, shift - PERIOD):
            span = max(start + by, 0), min(end + by, PERIOD)
            if span[0] < span[1]:
                blocks.append(replace(block, extents=(depth, span)))

    assert inside(replace(model, blocks=tuple(blocks))) == approx(inside(model), rel=2e-3)


def test_rooms_of_one_temperature_exchange_nothing():
    model = wall([(100, 0.04)], [Block(((0, 100), (0, 50)), 1.4)], (PERIOD,), 0.13)
    field = solve(replace(model, rooms=(Room("inside", 20, 0.13), Room("outside", 20, 0))))

    assert (field.rooms["inside"].heat_flow, field.rooms["inside"].coldest, field.converged) == (0, 20, True)
