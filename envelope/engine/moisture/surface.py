"""The inside surface: its temperature factor against the least that keeps mould away."""

from dataclasses import dataclass, replace

from envelope.engine.findings import FindingKind, doubt
from envelope.engine.heat import Transmittance, surface_temperature, temperature_factor
from envelope.engine.moisture import mould
from envelope.engine.moisture.climate import Climate
from envelope.engine.moisture.conditions import DesignConditions
from envelope.engine.moisture.mould import MonthlySurface, assess_monthly_surface
from envelope.engine.rules import Edition
from envelope.engine.verdicts import Check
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
    gettext_noop("The room's design humidity is %(humidity)s %%. From %(limit)s %% no surface is safe from mould."),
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
    critical_humidity: float  # at the surface, from which mould grows
    required: float | None  # None unless the far side is the colder one
    required_temperature: float | None
    weakest_f_rsi: float | None  # of a framed assembly's section of least R, on its own and without ΔU
    monthly: MonthlySurface | None  # None without a year
    by_months: bool  # whether the verdict follows the months and not the design day

    @property
    def limit(self) -> float | None:
        """The required factor that the verdict uses."""
        return self.monthly.required if self.monthly and self.by_months else self.required


def surface_at(f_rsi: float, conditions: DesignConditions, climate: Climate | None, edition: Edition) -> InsideSurface:
    """Any surface with this temperature factor, such as the coldest point of a junction."""
    inside, outside, critical = (
        conditions.indoor_air_temperature,
        conditions.outdoor_temperature,
        edition.mould_from_percent,
    )
    humidity = mould.design_humidity(
        conditions.indoor_humidity, conditions.humidity_margin, conditions.weather_temperature
    )
    required = mould.required_factor(inside, outside, humidity, critical) if conditions.loses_heat else None
    return InsideSurface(
        f_rsi=f_rsi,
        mean_f_rsi=f_rsi,
        field_f_rsi=f_rsi,
        temperature=surface_temperature(f_rsi, inside, outside),
        design_humidity=humidity,
        critical_humidity=critical,
        required=required,
        required_temperature=None if required is None else surface_temperature(required, inside, outside),
        weakest_f_rsi=None,
        monthly=assess_monthly_surface(climate, critical) if climate else None,
        by_months=climate is not None and edition.surface_factor == "monthly",
    )


def assess_surface(
    transmittance: Transmittance,
    rsi: float,
    conditions: DesignConditions,
    climate: Climate | None,
    edition: Edition,
    by_fields: float | None = None,
) -> InsideSurface:
    """Of an assembly. `by_fields` is the factor of the coldest point in any of its fields."""
    mean, weakest = temperature_factor(1 / transmittance.u_thinnest - rsi), transmittance.r_weakest
    return replace(
        surface_at(mean if by_fields is None else min(mean, by_fields), conditions, climate, edition),
        mean_f_rsi=mean,
        field_f_rsi=by_fields,
        weakest_f_rsi=None if weakest is None else temperature_factor(weakest - rsi),
    )


def check_surface(surface: InsideSurface, *, outside_method: bool = False) -> Check:
    if surface.required is None:
        return Check(None, (NO_HEAT_LOSS(),))
    if surface.design_humidity >= surface.critical_humidity:
        return Check(
            False, (TOO_HUMID(humidity=float(surface.design_humidity), limit=float(surface.critical_humidity)),)
        )
    if surface.limit is None:
        return Check(None, (NO_COLD_MONTH(),))
    if surface.f_rsi < surface.limit:
        return Check(False)
    if outside_method or (surface.weakest_f_rsi is not None and surface.weakest_f_rsi < surface.limit):
        return Check(True, (doubt(COLD_BRIDGE()),))
    return Check(True)
