"""Where an element sits in a building. Lists group assemblies by it, and drawings lay them by it."""

from typing import Literal

from envelope.engine.rules.elements import ELEMENTS, HeatFlow

Position = Literal["wall", "roof", "floor", "opening"]  # a roof is any ceiling: the room lies under it

_ALWAYS: dict[str, Position] = {
    **dict.fromkeys(("external_wall", "wall_to_attic", "party_wall", "wall_10k", "wall_5k"), "wall"),
    **dict.fromkeys(("steep_roof", "roof", "ceiling_under_attic"), "roof"),
    "floor_over_outdoors": "floor",
}
_NEVER_WALLS = ("ceiling_10k", "ceiling_5k")
_BY_HEAT_FLOW: dict[HeatFlow, Position] = {"horizontal": "wall", "up": "roof", "down": "floor"}


def position_of(element: str, heat_flow: HeatFlow | None) -> Position:
    """The heat flow decides where the element may be several things, such as a floor or wall against the ground."""
    kind = ELEMENTS[element]
    if kind.is_opening:
        return "opening"
    position = _ALWAYS.get(element) or _BY_HEAT_FLOW[heat_flow or kind.heat_flow]
    return "roof" if position == "wall" and element in _NEVER_WALLS else position
