"""The inside surface: its temperature factor against the least that keeps mould away."""

from dataclasses import dataclass

from envelope.engine.findings import Finding, FindingKind
from envelope.engine.heat import surfaces
from envelope.engine.heat.transmittance import Transmittance
from envelope.engine.moisture import mould
from envelope.engine.moisture.climate import Climate
from envelope.engine.moisture.conditions import DesignConditions
from envelope.engine.moisture.mould import CRITICAL_HUMIDITY, MonthlySurface, assess_monthly_surface
from envelope.engine.verdicts import Verdict
from envelope.voice import gettext_noop

NO_HEAT_LOSS = FindingKind(
    "no_heat_loss",
    gettext_noop("The far side is no colder than the room, so the temperature factor has no meaning."),
    "note",
    ("f_rsi",),
)
NO_COLD_MONTH = FindingKind(
    "no_cold_month",
    gettext_noop(
        "The rule set takes the required temperature factor from the months, and in none is it 5 K colder outside "
        "than inside."
    ),
    "note",
    ("f_rsi",),
)
TOO_HUMID = FindingKind(
    "too_humid",
    gettext_noop("The room's design humidity is %(humidity)s %%. From 80 %% no surface is safe from mould."),
    explains=("f_rsi",),
)
COLD_BRIDGE = FindingKind(
    "cold_bridge",
    gettext_noop(
        "The average surface is warm enough, but the line at a stud or column may not be. "
        "Only a temperature field can settle it."
    ),
    explains=("f_rsi",),
)


@dataclass(frozen=True)
class InsideSurface:
    f_rsi: float  # the lower of the next two
    mean_f_rsi: float
    field_f_rsi: float | None
    temperature: float
    design_humidity: float  # φr
    required: float | None  # None unless the far side is the colder one
    required_temperature: float | None
    weakest_f_rsi: float | None  # of a framed assembly's section of least R, on its own and without ΔU
    monthly: MonthlySurface | None  # None without a year
    by_months: bool  # whether the verdict follows the months and not the design day

    @property
    def limit(self) -> float | None:
        """The required factor that the verdict uses."""
        return self.monthly.required if self.monthly and self.by_months else self.required


def assess_surface(
    transmittance: Transmittance,
    rsi: float,
    conditions: DesignConditions,
    climate: Climate | None,
    *,
    by_months: bool,
    by_fields: float | None = None,
) -> InsideSurface:
    """`by_fields` is the factor of the coldest point in any of the assembly's fields."""
    inside, outside = conditions.indoor_air_temperature, conditions.outdoor_temperature
    mean = surfaces.temperature_factor(1 / transmittance.u_thinnest - rsi)
    f_rsi = mean if by_fields is None else min(mean, by_fields)
    humidity = mould.design_humidity(
        conditions.indoor_humidity, conditions.humidity_margin, conditions.weather_temperature
    )
    required = mould.required_factor(inside, outside, humidity) if conditions.loses_heat else None
    weakest = transmittance.r_weakest
    return InsideSurface(
        f_rsi=f_rsi,
        mean_f_rsi=mean,
        field_f_rsi=by_fields,
        temperature=surfaces.surface_temperature(f_rsi, inside, outside),
        design_humidity=humidity,
        required=required,
        required_temperature=None if required is None else surfaces.surface_temperature(required, inside, outside),
        weakest_f_rsi=None if weakest is None else surfaces.temperature_factor(weakest - rsi),
        monthly=assess_monthly_surface(climate) if climate else None,
        by_months=by_months and climate is not None,
    )


def check_surface(surface: InsideSurface, *, outside_method: bool) -> tuple[Verdict, list[Finding]]:
    if surface.required is None:
        return Verdict.NOT_ASSESSED, [NO_HEAT_LOSS()]
    if surface.design_humidity >= CRITICAL_HUMIDITY:
        return Verdict.FAIL, [TOO_HUMID(humidity=float(surface.design_humidity))]
    if surface.limit is None:
        return Verdict.NOT_ASSESSED, [NO_COLD_MONTH()]
    if surface.f_rsi < surface.limit:
        return Verdict.FAIL, []
    if outside_method or (surface.weakest_f_rsi is not None and surface.weakest_f_rsi < surface.limit):
        return Verdict.NOT_ASSESSED, [COLD_BRIDGE()]
    return Verdict.PASS, []
