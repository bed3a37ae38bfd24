"""The kinds of element that a standard sets limits for, and where each sits in a building."""

import csv
from dataclasses import dataclass
from importlib.resources import files
from typing import Literal, cast

HeatFlow = Literal["up", "horizontal", "down"]
Weight = Literal["light", "heavy"]
OtherSide = Literal["outdoors", "attic", "ground", "room"]
OPENINGS = ("window", "roof_window", "door")


@dataclass(frozen=True)
class ElementKind:
    """What holds in every edition. A name has `{slope}` where an edition says from what slope a roof is steep."""

    key: str
    name_cs: str
    name_en: str
    heat_flow: HeatFlow
    other_side: OtherSide

    def name(self, language: str) -> str:
        return self.name_cs if language == "cs" else self.name_en

    @property
    def is_opening(self) -> bool:
        return self.key in OPENINGS

    @property
    def faces_weather(self) -> bool:
        return self.other_side in {"outdoors", "attic"}


@dataclass(frozen=True)
class Element(ElementKind):
    """A kind of element in one edition, with its name in full and its tabulated limits of U in W/(m²·K)."""

    required: float
    recommended_heavy: float
    recommended_light: float
    passive_max: float | None


def _kind(row: dict[str, str]) -> ElementKind:
    heat_flow, other_side = cast("HeatFlow", row["heat_flow"]), cast("OtherSide", row["other_side"])
    return ElementKind(row["element"], row["name_cs"], row["name_en"], heat_flow, other_side)


_TABLE = files("envelope.engine.rules").joinpath("elements.csv").read_text(encoding="utf-8")
ELEMENTS = {row["element"]: _kind(row) for row in csv.DictReader(_TABLE.splitlines())}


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
