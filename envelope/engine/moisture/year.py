"""The yearly balance of moisture (ISO 13788): where the most water lies, its limit, and whether it dries."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass

from envelope.engine.document import Assembly
from envelope.engine.heat import LayerResult, Run, Stack, run_thickness_mm, runs_of
from envelope.engine.moisture.climate import Climate
from envelope.engine.moisture.design_day import make_grid
from envelope.engine.moisture.drying import Reserve, is_timber, least_reserve
from envelope.engine.moisture.months import Month, run_months
from envelope.engine.rules import CondensateClass, CondensateLimits

SKY_COOLING_K = 2.0
_LEAST_WETTED_MM = 5  # a thinner layer is a membrane or a coat, and soaks up nothing
_STEP_R = 0.25
_MOST_STEPS = 200  # keeps an absurdly thick assembly quick


@dataclass(frozen=True)
class Wettest:
    """The plane that holds the most when the assembly does."""

    month: Month
    point: int
    depth_mm: float
    water: float  # kg/m²
    inner: LayerResult  # the layers on its two sides: the same one where it lies within a layer
    outer: LayerResult
    sd_inside_m: float
    sd_outside_m: float

    @property
    def warm_inside(self) -> bool:
        return self.month.conditions.indoor_temperature >= self.month.outside_temperature


@dataclass(frozen=True)
class WaterLimit:
    """In kg/m²."""

    condensate_class: CondensateClass
    fixed: float
    wetted: Run = ()  # adjacent layers of one material
    # These are None without a wetted layer or its density.
    percent: float | None = None
    areal_mass: float | None = None

    @property
    def by_mass(self) -> float | None:
        return None if self.areal_mass is None or self.percent is None else self.areal_mass * self.percent / 100

    @property
    def value(self) -> float:
        return self.fixed if self.by_mass is None else min(self.fixed, self.by_mass)


@dataclass(frozen=True)
class Year:
    """In kg/m². `accumulated`, `max_accumulated`, `limit`, `dries_out` and `drying_reserve` are public."""

    sky_cooling_k: float
    run: tuple[Month, ...]  # from the month in which the balance starts
    wettest: Wettest | None  # None in a dry year
    water_limit: WaterLimit
    humidity_is_stated: bool  # indoors, month by month
    reserve: Reserve | None = None  # None without a face that touches timber

    @property
    def drying_reserve(self) -> float | None:
        return self.reserve.amount if self.reserve else None

    @property
    def months(self) -> tuple[Month, ...]:
        """January first."""
        return tuple(sorted(self.run, key=lambda month: month.conditions.index))

    @property
    def accumulated(self) -> tuple[float, ...]:
        return tuple(month.accumulated for month in self.months)

    @property
    def max_accumulated(self) -> float:
        return self.wettest.month.accumulated if self.wettest else 0.0

    @property
    def condensed(self) -> float:
        return sum(month.condensed for month in self.run)

    @property
    def evaporated(self) -> float:
        return sum(month.evaporated for month in self.run)

    @property
    def remaining(self) -> float:
        return self.run[-1].accumulated

    @property
    def dries_out(self) -> bool:
        return not self.run[-1].water

    @property
    def dry_again(self) -> Month | None:
        """The month in which the last water goes."""
        return next((month for month in reversed(self.run) if month.planes), None) if self.dries_out else None

    @property
    def limit(self) -> float:
        return self.water_limit.value

    @property
    def within_limit(self) -> bool:
        return self.max_accumulated <= self.limit

    @property
    def passes(self) -> bool:
        return self.dries_out and self.within_limit


def sky_cooling(assembly: Assembly, layers: Sequence[LayerResult]) -> float:
    """In K. A roof loses heat to the night sky, unless a well-ventilated layer shields it."""
    if assembly.sky_cooling_k is not None:
        return assembly.sky_cooling_k
    return SKY_COOLING_K if assembly.is_roof and not any(layer.ventilation == "well" for layer in layers) else 0.0


def assess_year(
    stack: Stack, rsi: float, climate: Climate, assembly: Assembly, sky_cooling_k: float, limits: CondensateLimits
) -> Year:
    """Every layer of the stack must have its sd."""
    grid = make_grid(stack.layers, rsi, stack.r_main, max(_STEP_R, stack.r_layers / _MOST_STEPS))
    run = run_months(grid, climate, sky_cooling_k)
    wettest = _wettest(run, stack.layers)
    limit = _limit(_wetted(wettest, stack.layers) if wettest else (), assembly.condensate_class, limits)
    reserve = least_reserve(run, stack.layers, is_timber, is_roof=assembly.is_roof)
    return Year(sky_cooling_k, run, wettest, limit, climate.indoors.humidity_from == "stated", reserve)


def _wettest(run: Sequence[Month], layers: Sequence[LayerResult]) -> Wettest | None:
    # Each plane that dries out slows the loss, so the peak is never inside a month.
    peak = max(run, key=lambda month: month.accumulated)
    if not peak.water:
        return None
    point = max(peak.water, key=peak.water.__getitem__)
    faces, sd_m = peak.grid.faces, peak.grid.known_sd_m
    return Wettest(
        month=peak,
        point=point,
        depth_mm=float(peak.grid.depth_mm[point]),
        water=peak.water[point],
        inner=layers[bisect_left(faces, point) - 1],
        outer=layers[bisect_right(faces, point) - 1],
        sd_inside_m=float(sd_m[point]),
        sd_outside_m=float(sd_m[-1] - sd_m[point]),
    )


def _wetted(wettest: Wettest, layers: Sequence[LayerResult]) -> Run:
    """The nearest body on the warm side that can soak the water up."""
    if wettest.warm_inside:
        warm_side = [run for run in reversed(runs_of(layers)) if run[0].index <= wettest.inner.index]
    else:
        warm_side = [run for run in runs_of(layers) if run[-1].index >= wettest.outer.index]
    soaking = (run for run in warm_side if not run[0].main.is_air and run_thickness_mm(run) >= _LEAST_WETTED_MM)
    return next(soaking, ())


def _limit(wetted: Run, kind: CondensateClass, limits: CondensateLimits) -> WaterLimit:
    """The lower of the fixed amount and a share of the wetted body's ρ·d, in kg/m².

    Source: general practice; no text of a standard was at hand.
    """
    fixed = limits.allowance(kind).fixed_kg_m2
    density = wetted[0].density if wetted and kind != "none" else None
    if not density:
        return WaterLimit(kind, fixed, wetted)
    return WaterLimit(kind, fixed, wetted, limits.percent(kind, density), density * run_thickness_mm(wetted) / 1000)
