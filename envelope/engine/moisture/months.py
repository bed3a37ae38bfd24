"""The water in each plane of the main section, month by month."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from envelope.engine.moisture import glaser, vapour
from envelope.engine.moisture.climate import Climate, MonthConditions
from envelope.engine.moisture.design_day import NO_PRESSURE, Grid, Profile, wet_zones
from envelope.engine.moisture.vapour import Array

DAY_S = 24 * 3600
_JULY = 6


@dataclass(frozen=True)
class PlaneMonth:
    """One plane's month, in kg/m²."""

    point: int  # of the grid
    depth_mm: float
    condensed: float
    evaporated: float
    water: float  # at the month's end


@dataclass(frozen=True, eq=False)
class Month:
    """Amounts are in kg/m²."""

    conditions: MonthConditions
    outside_temperature: float  # after the sky's cooling
    grid: Grid
    temperature: Array
    saturation: Array
    ceiling: Array  # saturation, with the air's pressures at the two ends
    spells: tuple[glaser.Spell, ...]  # more than one where a plane dries out
    water: Mapping[int, float]  # at the month's end, by the point of each wet plane

    @property
    def accumulated(self) -> float:
        return sum(self.water.values(), 0.0)

    @property
    def wet_surface(self) -> bool:
        return bool(self.conditions.indoor_pressure - self.saturation[0] > NO_PRESSURE)

    @property
    def vapour_in(self) -> float:
        """Through the inside surface. Like `vapour_out`, it is positive toward the outside."""
        return sum(spell.flux_in * spell.seconds for spell in self.spells)

    @property
    def vapour_out(self) -> float:
        return sum(spell.flux_out * spell.seconds for spell in self.spells)

    @property
    def condensed(self) -> float:
        return sum((plane.condensed for plane in self.planes), 0.0)

    @property
    def evaporated(self) -> float:
        return sum((plane.evaporated for plane in self.planes), 0.0)

    @cached_property
    def planes(self) -> tuple[PlaneMonth, ...]:
        """All that are wet at some time in the month, from the inside."""

        def plane(point: int) -> PlaneMonth:
            changes = [spell.rates.get(point, 0.0) * spell.seconds for spell in self.spells]
            gained, lost = sum(max(each, 0.0) for each in changes), sum(max(-each, 0.0) for each in changes)
            return PlaneMonth(point, float(self.grid.depth_mm[point]), gained, lost, self.water.get(point, 0.0))

        return tuple(plane(point) for point in sorted({point for spell in self.spells for point in spell.rates}))

    @cached_property
    def profile(self) -> Profile:
        """As the month begins, so that a plane which dries out during it is still shown."""
        first, sd_m = self.spells[0], self.grid.known_sd_m
        corners = list(first.corners)
        return Profile(
            grid=self.grid,
            inside_temperature=self.conditions.indoor_temperature,
            outside_temperature=self.outside_temperature,
            temperature=self.temperature,
            saturation=self.saturation,
            pressure=np.interp(sd_m, sd_m[corners], self.ceiling[corners]),
            zones_mm=wet_zones(self.grid, list(first.rates)),
        )


def run_months(grid: Grid, climate: Climate, sky_cooling_k: float) -> tuple[Month, ...]:
    """Twelve months in the order in which they are run, from a dry start."""
    air = climate.months
    outside = [each.outdoor_temperature - sky_cooling_k for each in air]
    temperature = grid.temperatures(np.array([[each.indoor_temperature] for each in air]), np.array(outside)[:, None])
    saturation = vapour.saturation_pressures(temperature)
    ceiling = saturation.copy()
    ceiling[:, 0] = np.minimum(ceiling[:, 0], [each.indoor_pressure for each in air])
    ceiling[:, -1] = np.minimum(ceiling[:, -1], [each.outdoor_pressure for each in air])
    sd, ceilings = grid.known_sd_m.tolist(), ceiling.tolist()
    from_dry = [glaser.advance(sd, ceilings[each.index], {}, each.days * DAY_S) for each in air]
    start = first_month([bool(water) for _, water in from_dry])

    months = []
    water: dict[int, float] = {}
    for each in (*air[start:], *air[:start]):
        at = each.index
        spells, water = glaser.advance(sd, ceilings[at], water, each.days * DAY_S) if water else from_dry[at]
        months.append(Month(each, outside[at], grid, temperature[at], saturation[at], ceiling[at], spells, water))
    return tuple(months)


def first_month(condenses: list[bool]) -> int:
    """The first from July on that condenses after one that does not, or else January."""
    from_july = (*range(_JULY, len(condenses)), *range(_JULY))
    return next((month for month in from_july if condenses[month] and not condenses[month - 1]), 0)
