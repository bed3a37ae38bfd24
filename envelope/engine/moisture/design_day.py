"""Temperature and vapour pressure through the main section, and where vapour condenses on the design day."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from math import ceil

import numpy as np

from envelope.engine.heat import LayerResult, Stack
from envelope.engine.moisture import glaser, vapour
from envelope.engine.moisture.conditions import DesignConditions
from envelope.engine.moisture.glaser import NO_RATE
from envelope.engine.moisture.vapour import Array

_STEP_R = 0.01
_MOST_STEPS = 3000  # keeps an absurdly thick assembly quick; the curve is smooth long before
_LEAST_SD_M = 1e-6  # two points at one sd would give an infinite flux
_LEAST_SD_SHARE = 1e-10  # of the total, or floating point would swallow a step beside a vast sd
NO_PRESSURE = 1e-9


@dataclass(frozen=True, eq=False)
class Grid:
    """Points through the counted layers, from the inside surface to the outside one."""

    depth_mm: Array
    resistance: Array  # from the indoor air
    sd_m: Array | None  # from the inside surface; None unless every layer has its sd
    faces: tuple[int, ...]  # the points that are surfaces or interfaces
    r_total: float

    @property
    def known_sd_m(self) -> Array:
        if self.sd_m is None:
            raise ValueError("A layer has no sd.")
        return self.sd_m

    def temperatures(self, inside: float | Array, outside: float | Array) -> Array:
        """θ = θi − (θi − θe)·R/RT at each point, in °C. Columns of temperatures give a row for each pair.

        Source: ISO 13788.
        """
        return inside - (inside - outside) * self.resistance / self.r_total


@dataclass(frozen=True, eq=False)
class Profile:
    """Each array has one value for each point of the grid."""

    grid: Grid
    inside_temperature: float
    outside_temperature: float
    temperature: Array
    saturation: Array
    pressure: Array | None
    zones_mm: tuple[tuple[float, float], ...]  # where it is wet, from the inside face

    @property
    def heat_flux(self) -> float:
        return (self.inside_temperature - self.outside_temperature) / self.grid.r_total

    @property
    def face_temperatures(self) -> tuple[float, ...]:
        return tuple(self.temperature[list(self.grid.faces)].tolist())

    @property
    def humidity(self) -> Array | None:
        return None if self.pressure is None else np.minimum(100 * self.pressure / self.saturation, 100)


@dataclass(frozen=True)
class Condensation:
    rate: float  # kg/(m²·s)
    zones_mm: tuple[tuple[float, float], ...]
    flux_in: float
    flux_out: float
    # The hull's corners next to each end, as (sd, pressure): the ends themselves where nothing condenses.
    inside: tuple[float, float]
    first_wet: tuple[float, float]
    last_wet: tuple[float, float]
    outside: tuple[float, float]


@dataclass(frozen=True)
class DesignDay:
    profile: Profile
    condensation: Condensation | None
    wet_surface: bool

    @property
    def condenses(self) -> bool:
        return bool(self.condensation and self.condensation.rate)


def make_grid(layers: Sequence[LayerResult], rsi: float, r_total: float, step_r: float) -> Grid:
    """Split each layer into equal parts whose R is at most `step_r`."""
    counts = [max(ceil(layer.resistance / step_r - 1e-9), 1) for layer in layers]

    def cumulative(start: float, per_layer: Sequence[float]) -> Array:
        steps = np.repeat(np.array(per_layer) / counts, counts)
        return np.concatenate(([start], start + np.cumsum(steps)))

    # Layers that do not count may lie between those that do; depths stay those of the real build-up.
    depths = [layers[0].depth_mm]
    for layer, count in zip(layers, counts, strict=True):
        depths += [layer.depth_mm + layer.thickness_mm * step / count for step in range(1, count + 1)]
    least_sd_m = max(_LEAST_SD_M, _LEAST_SD_SHARE * sum(layer.sd_m or 0 for layer in layers))
    sds = [max(layer.sd_m, least_sd_m) for layer in layers if layer.sd_m is not None]
    return Grid(
        depth_mm=np.array(depths),
        resistance=cumulative(rsi, [layer.resistance for layer in layers]),
        sd_m=cumulative(0, sds) if len(sds) == len(layers) else None,
        faces=tuple(accumulate(counts, initial=0)),
        r_total=r_total,
    )


def assess_design_day(stack: Stack, rsi: float, conditions: DesignConditions) -> DesignDay:
    grid = make_grid(stack.layers, rsi, stack.r_main, max(_STEP_R, stack.r_layers / _MOST_STEPS))
    inside, outside = conditions.indoor_air_temperature, conditions.outdoor_temperature
    temperature = grid.temperatures(inside, outside)
    saturation = vapour.saturation_pressures(temperature)
    pressure = condensation = None
    if grid.sd_m is not None:
        ceiling = saturation.copy()
        ceiling[0] = min(conditions.indoor_pressure, ceiling[0])
        ceiling[-1] = min(conditions.outdoor_pressure, ceiling[-1])
        corners = glaser.taut_line(grid.sd_m.tolist(), ceiling.tolist())
        pressure = np.interp(grid.sd_m, grid.sd_m[corners], ceiling[corners])
        condensation = _condensation(grid, grid.sd_m[corners].tolist(), ceiling[corners].tolist(), corners)
    zones = condensation.zones_mm if condensation else ()
    profile = Profile(grid, inside, outside, temperature, saturation, pressure, zones)
    return DesignDay(profile, condensation, wet_surface=bool(conditions.indoor_pressure - saturation[0] > NO_PRESSURE))


def wet_zones(grid: Grid, wet_points: Sequence[int]) -> tuple[tuple[float, float], ...]:
    """Neighbouring wet points make one zone, and a lone one makes a plane."""
    wet = set(wet_points)
    starts = [point for point in wet_points if point - 1 not in wet]
    ends = [point for point in wet_points if point + 1 not in wet]
    return tuple((float(grid.depth_mm[a]), float(grid.depth_mm[b])) for a, b in zip(starts, ends, strict=True))


def _condensation(grid: Grid, sd: list[float], pressure: list[float], corners: list[int]) -> Condensation:
    flux_in, flux_out = glaser.flux(sd, pressure, 0, 1), glaser.flux(sd, pressure, -2, -1)
    is_wet = flux_in - flux_out > NO_RATE
    return Condensation(
        rate=flux_in - flux_out if is_wet else 0.0,
        zones_mm=wet_zones(grid, corners[1:-1]) if is_wet else (),
        flux_in=flux_in,
        flux_out=flux_out,
        inside=(sd[0], pressure[0]),
        first_wet=(sd[1], pressure[1]),
        last_wet=(sd[-2], pressure[-2]),
        outside=(sd[-1], pressure[-1]),
    )
