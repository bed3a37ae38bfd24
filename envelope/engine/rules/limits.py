"""The kinds of limit that an edition states, and how a figure is judged by each. No edition's numbers stand here."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from envelope.engine.rules.elements import Element, Weight
from envelope.engine.verdicts import at_most
from envelope.voice import rounded

LevelName = Literal["required", "recommended", "passive"]
Level = Literal["none", LevelName]
LEVELS: tuple[LevelName, ...] = ("required", "recommended", "passive")
FloorClass = Literal["very_warm", "warm", "less_warm", "cold"]
FloorRoom = Literal["bedroom", "living_room", "bathroom", "other"]
CondensateClass = Literal["none", "sensitive", "other"]

E1_DIVIDEND_K, E1_FROM_C = 16, 4
E1_ROUNDING = ((0.4, 100), (2.0, 20), (float("inf"), 10))  # below this U, this many steps to a unit


class LevelNames(NamedTuple):
    """None keeps the customary word. A built-in edition gives a `Term`, which is translated."""

    required: str | None = None
    recommended: str | None = None
    passive: str | None = None


class TabulatedU(NamedTuple):
    """One row of the table, in W/(m²·K)."""

    element: str
    required: float
    recommended_heavy: float
    recommended_light: float
    passive_max: float | None


@dataclass(frozen=True)
class ULimits:
    """For one element in one building, in W/(m²·K)."""

    factor: float  # e1
    tabulated_required: float
    required: float
    recommended: float
    passive: float | None

    def level(self, u: float) -> Level:
        """The best level reached. Each includes the ones before it."""
        if not at_most(u, self.required):
            return "none"
        if not at_most(u, self.recommended):
            return "required"
        return "passive" if self.passive is not None and at_most(u, self.passive) else "recommended"


class TableTemperatures(NamedTuple):
    """Prevailing indoor temperatures in °C. The table of U holds as it is from `coolest` to `warmest`."""

    least: float  # a colder building has no limit of U
    coolest: float
    warmest: float

    def limit_factor(self, prevailing: float) -> float:
        """e1 = 16/(θim − 4), by which the table's limits are multiplied. θim is in °C.

        Source: ČSN 73 0540-2:2011.
        """
        return 1.0 if self.coolest <= prevailing <= self.warmest else E1_DIVIDEND_K / (prevailing - E1_FROM_C)

    def u_limits(self, element: Element, weight: Weight, prevailing: float) -> ULimits | None:
        """None for a building so cold that no limit applies."""
        if prevailing < self.least:
            return None
        factor = self.limit_factor(prevailing)
        if element.key.startswith("tempered_to_"):
            factor = min(factor, 1.0)  # these rows are mild already
        recommended = element.recommended_light if weight == "light" else element.recommended_heavy
        return ULimits(
            factor=factor,
            tabulated_required=element.required,
            required=_scaled(element.required, factor),
            recommended=_scaled(recommended, factor),
            passive=None if element.passive_max is None else _scaled(element.passive_max, factor),
        )


def _scaled(limit: float, factor: float) -> float:
    if factor == 1:
        return limit
    exact = limit * factor
    steps_per_unit = next(steps for below, steps in E1_ROUNDING if exact < below)
    return float(rounded(exact * steps_per_unit, 0)) / steps_per_unit


class PsiLimits(NamedTuple):
    """Of the linear thermal transmittance ψ, in W/(m·K)."""

    required: float
    recommended: float
    passive: float

    def level(self, psi: float) -> Level:
        if psi > self.required:
            return "none"
        if psi > self.recommended:
            return "required"
        return "recommended" if psi > self.passive else "passive"


def levels_up_to(level: LevelName) -> tuple[LevelName, ...]:
    return LEVELS[: LEVELS.index(level) + 1]


def limit_to_reach(limits: ULimits | PsiLimits, level: LevelName) -> float:
    """A level includes those before it, so one that was entered as laxer ends where they do."""
    found = (getattr(limits, each) for each in levels_up_to(level))
    return float(min(limit for limit in found if limit is not None))


class PsiTable(NamedTuple):
    """By what the wall meets."""

    construction: PsiLimits
    window: PsiLimits


class Allowance(NamedTuple):
    """The water that an assembly may hold: a fixed amount, or a share of the wetted layer's mass if that is less."""

    fixed_kg_m2: float
    percent: float
    light_percent: float


class CondensateLimits(NamedTuple):
    sensitive: Allowance  # warm roofs, built-in timber, ETICS and claddings
    other: Allowance
    light_up_to_kg_m3: float  # a material of this density has the `light_percent`

    def allowance(self, kind: CondensateClass) -> Allowance:
        return {"none": Allowance(0.0, 0.0, 0.0), "sensitive": self.sensitive, "other": self.other}[kind]

    def percent(self, kind: CondensateClass, density: float) -> float:
        allowance = self.allowance(kind)
        return allowance.light_percent if density <= self.light_up_to_kg_m3 else allowance.percent


def condensate_class(*, no_condensation: bool, sensitive: bool) -> CondensateClass:
    return "none" if no_condensation else "sensitive" if sensitive else "other"


class FloorDrops(NamedTuple):
    """The greatest contact temperature drop of each class of floor, in °C."""

    very_warm: float
    warm: float
    less_warm: float

    def limit(self, floor_class: FloorClass) -> float | None:
        """None for a cold floor, which has no bound."""
        return self._asdict().get(floor_class)

    def floor_class(self, drop: float) -> FloorClass:
        if drop <= self.very_warm:
            return "very_warm"
        if drop <= self.warm:
            return "warm"
        return "less_warm" if drop <= self.less_warm else "cold"


class FloorNeed(NamedTuple):
    """The classes of floor that a room calls for."""

    required: FloorClass
    recommended: FloorClass | None = None


class FloorRooms(NamedTuple):
    bedroom: FloorNeed
    living_room: FloorNeed
    bathroom: FloorNeed
