"""One standard's limits as one frozen value. Every result carries the one that it was judged by."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property, reduce
from typing import Any, Literal, Self

from envelope.engine.rules.elements import ELEMENTS, Element, Weight
from envelope.engine.rules.limits import (
    CondensateLimits,
    FloorDrops,
    FloorRooms,
    LevelNames,
    PsiTable,
    TableTemperatures,
    TabulatedU,
    ULimits,
)
from envelope.voice import Voice

SurfaceFactor = Literal["design_day", "monthly"]


@dataclass(frozen=True)
class Edition:
    """From `limits` on, the attributes are named as in an own rule set, which can state each of them."""

    key: str  # as a project file names it
    standard: str  # without the year
    designation: str
    replaced_on: date | None  # by a later edition
    from_practice: tuple[str, ...]  # the attributes below that are known only from general practice
    floor_rooms: FloorRooms  # no own rule set states these, since a floor can be given any class

    limits: tuple[TabulatedU, ...]
    level_names: LevelNames
    prevailing: TableTemperatures
    light_under_kg_m2: float
    steep_over_degrees: float
    humid_room_over_percent: float  # the table of U is not meant for such a room
    psi: PsiTable
    surface_factor: SurfaceFactor  # which required fRsi decides
    mould_from_percent: float  # humidity at the surface
    condensate: CondensateLimits
    floors: FloorDrops

    # These are set by `with_entries` alone.
    base: Self | None = None
    entered: frozenset[str] = frozenset()  # paths such as "psi.window.required"
    by_user: bool = False  # the user entered them, and not a colleague or the site's administrator

    @cached_property
    def elements(self) -> Mapping[str, Element]:
        rows = {row.element: row for row in self.limits}
        return {
            key: Element(
                key,
                kind.name_cs.format(slope=Voice("cs").plain(self.steep_over_degrees)),
                kind.name_en.format(slope=Voice("en").plain(self.steep_over_degrees)),
                kind.heat_flow,
                kind.other_side,
                *rows[key][1:],
            )
            for key, kind in ELEMENTS.items()
        }

    def u_limits(self, element: str, weight: Weight, prevailing_temperature: float) -> ULimits | None:
        """None for a building so cold that no limit applies."""
        return self.prevailing.u_limits(self.elements[element], weight, prevailing_temperature)

    def u_limits_by_weight(self, element: str, prevailing_temperature: float) -> dict[Weight, ULimits]:
        """For a search in which the assembly may turn light or heavy. Empty where no limit applies."""
        weights: tuple[Weight, ...] = ("light", "heavy")
        return {each: found for each in weights if (found := self.u_limits(element, each, prevailing_temperature))}

    @property
    def is_own(self) -> bool:
        return self.base is not None

    @property
    def built_in(self) -> Self:
        """Without what an own rule set has entered."""
        return self.base or self

    def value_at(self, path: str) -> Any:
        """Such as "floors.warm" or "limits.roof.required"."""
        first, *steps = path.split(".")
        return (
            reduce(getattr, steps[1:], self.elements[steps[0]])
            if first == "limits"
            else reduce(getattr, [first, *steps], self)
        )

    def is_entered(self, *paths: str) -> bool:
        """Whether an own rule set states one of these values, or any value below one."""
        return any(f"{each}.".startswith(f"{path}.") for each in self.entered for path in paths)

    def with_entries(self, entries: Mapping[str, Any], *, by_user: bool) -> Self:
        """The edition that an own rule set makes of this one. `entries` is nested like the attributes."""
        of_u = entries.get("limits", {})
        changes = {key: _overlaid(getattr(self, key), value) for key, value in entries.items() if key != "limits"}
        limits = tuple(_overlaid(row, of_u.get(row.element, {})) for row in self.limits)
        return replace(self, **changes, limits=limits, base=self, entered=frozenset(_paths(entries)), by_user=by_user)


def _overlaid(group: Any, entry: object) -> Any:
    if not isinstance(entry, Mapping):
        return entry
    return group._replace(**{key: _overlaid(getattr(group, key), value) for key, value in entry.items()})


def _paths(entries: Mapping[str, object]) -> Iterator[str]:
    for key, value in entries.items():
        yield from (f"{key}.{path}" for path in _paths(value)) if isinstance(value, Mapping) else [key]
