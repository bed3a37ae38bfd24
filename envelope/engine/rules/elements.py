"""The kinds of element of ČSN 73 0540-2:2011 + Z1:2012, with their U limits in W/(m²·K) at 18 to 22 °C."""

import csv
from dataclasses import dataclass
from importlib.resources import files
from typing import Literal, cast

HeatFlow = Literal["up", "horizontal", "down"]
Weight = Literal["light", "heavy"]
OtherSide = Literal["outdoors", "attic", "ground", "room"]
OPENINGS = ("window", "roof_window", "door")


@dataclass(frozen=True)
class Element:
    key: str
    name_cs: str
    name_en: str
    required: float
    recommended_heavy: float
    recommended_light: float
    passive_max: float | None
    passive_min: float | None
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


def _element(row: dict[str, str]) -> Element:
    return Element(
        key=row["element"],
        name_cs=row["name_cs"],
        name_en=row["name_en"],
        required=float(row["required"]),
        recommended_heavy=float(row["recommended_heavy"]),
        recommended_light=float(row["recommended_light"]),
        passive_max=float(row["passive_max"]) if row["passive_max"] else None,
        passive_min=float(row["passive_min"]) if row["passive_min"] else None,
        heat_flow=cast("HeatFlow", row["heat_flow"]),
        other_side=cast("OtherSide", row["other_side"]),
    )


_TABLE = files("envelope.engine.rules").joinpath("elements.csv").read_text(encoding="utf-8")
ELEMENTS = {row["element"]: _element(row) for row in csv.DictReader(_TABLE.splitlines())}
