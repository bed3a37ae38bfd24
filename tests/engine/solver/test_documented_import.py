"""Programs were told to import the solver from `envelope.engine.field`."""

from pytest import approx  # noqa: PT013

from envelope.engine.field.model import Block, Model, Room
from envelope.engine.field.solve import solve


def test_a_plain_slab_through_the_documented_modules():
    blocks = (
        Block(((-10, 0), (0, 1000)), room="inside"),
        Block(((200, 210), (0, 1000)), room="outside"),
        Block(((0, 200), (0, 1000)), conductivity=0.2),
    )
    model = Model(blocks=blocks, rooms=(Room("inside", 20, 0.13), Room("outside", -15, 0.04)))
    assert solve(model).rooms["inside"].heat_flow == approx(35 / 1.17)
