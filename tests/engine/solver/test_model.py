import pickle
import subprocess
import sys
import tracemalloc
from dataclasses import replace

import pytest

from envelope.engine.solver import Block, FieldError, Model, Room

INSIDE = Block(((-10, 0), (0, 100)), room="inside")
WALL = Block(((0, 100), (0, 100)), 1)
ROOM = Room("inside", 20, 0.13)
MODEL = Model((INSIDE, WALL), (ROOM,))


def plus(*blocks):
    return replace(MODEL, blocks=(*MODEL.blocks, *blocks))


@pytest.mark.parametrize(
    ("model", "code", "block", "words"),
    [
        (Model((), ()), "no_room", None, "no room"),
        (Model((WALL,), (ROOM,)), "no_room", None, "no room"),
        (Model((INSIDE,), (ROOM,)), "no_material", None, "no material"),
        (plus(replace(WALL, conductivity=None, room="inside")), "no_material", None, "cover all"),
        (plus(Block(((5, 5), (0, 9)), 1, label="Sill")), "no_size", 2, "Block 3 (Sill) has no size"),
        (plus(Block(((9, 5), (0, 9)), 1)), "no_size", 2, "Block 3 has"),
        (plus(Block(((0, float("nan")), (0, 9)), 1)), "no_size", 2, "Block 3 has"),
        (plus(Block(((0, 9),) * 3, 1)), "mixed_axes", 2, "Block 3"),
        (plus(Block(((0, 9),) * 2, 0)), "no_filling", 2, "Block 3"),
        (plus(Block(((0, 9),) * 2, room="attic")), "unknown_room", 2, "“attic”"),
        (plus(Block(((200, 300), (0, 100)), 1)), "island", 2, "Block 3 floats"),
        (plus(Block(((100, 200), (100, 200)), 1)), "island", 2, "Block 3 floats"),
        (replace(MODEL, rooms=(ROOM, Room("attic", 0, 0.1))), "idle_room", None, "“attic”"),
        (replace(MODEL, rooms=(ROOM, ROOM)), "bad_room", None, "“inside”"),
        (replace(MODEL, rooms=(Room("inside", 20, -1),)), "bad_room", None, "“inside”"),
        (replace(MODEL, probes=((100, 100), (-5, 50))), "probe_outside", None, "Probe 2"),
        (replace(MODEL, probes=((1, 1, 1),)), "probe_outside", None, "Probe 1"),
    ],
)
def test_a_fault_is_named(model, code, block, words):
    with pytest.raises(FieldError) as caught:
        model.check()

    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.code, error.block) == (code, block)
    assert words in str(error)


def test_a_body_that_is_joined_across_the_period_is_no_island():
    blocks = INSIDE, Block(((0, 100), (0, 20)), 1), Block(((50, 100), (80, 100)), 1)

    assert Model(blocks, (ROOM,), periodic=(1,)).layout().owners.max() == 2
    with pytest.raises(FieldError, match="floats"):
        Model(blocks, (ROOM,)).check()


def test_too_many_nodes_are_refused_before_memory_is_taken():
    cubes = [Block(((step, step + 500),) * 3, 1) for step in range(200)]
    model = Model((Block(((-1, 0),) * 3, room="inside"), *cubes), (ROOM,))

    tracemalloc.start()
    with pytest.raises(FieldError, match="the limit is 1000000"):
        model.check()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 5_000_000


def test_the_key_follows_what_decides_the_result():
    others = [
        plus(WALL),
        replace(MODEL, blocks=(WALL, INSIDE)),
        replace(MODEL, blocks=(INSIDE, replace(WALL, conductivity=2))),
        replace(MODEL, rooms=(replace(ROOM, temperature=21),)),
        replace(MODEL, rooms=(replace(ROOM, surface_resistance=0.25),)),
        replace(MODEL, probes=((1, 1),)),
        replace(MODEL, periodic=(1,)),
    ]

    assert len({model.key for model in (MODEL, *others)}) == 8
    assert replace(MODEL, blocks=(INSIDE, Block(((-0.0, 100.0), (0, 100)), 1.0, label="Brick"))).key == MODEL.key


def test_models_and_results_load_without_scipy():
    code = "import sys, envelope.engine.solver.model, envelope.engine.solver.result; sys.exit('scipy' in sys.modules)"

    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
