"""The temperature factor of the inside surface against the required one."""

from collections.abc import Iterator

from envelope.engine import AssemblyResult
from envelope.engine.heat import MOULD_RESISTANCE
from envelope.engine.moisture import (
    DRIER_BELOW_C,
    MOST_DRYING_POINTS,
    OVER_WATER,
    REQUIRED_FACTOR_TERMS,
    DesignConditions,
    InsideSurface,
)
from envelope.engine.rules import Edition
from envelope.voice import gettext_noop as _
from envelope.wording.figures import U_UNIT, celsius, decimals_apart
from envelope.wording.heat.worked.corrections import delta_u_figure
from envelope.wording.heat.worked.transmittance import blended
from envelope.wording.moisture.checks import SURFACE_CHECK
from envelope.wording.worked.blocks import Block, Step
from envelope.wording.worked.pen import Pen, TopicWriter, outcome, term


def write(result: AssemblyResult, pen: Pen) -> Iterator[Block]:
    surface, transmittance, given = result.surface, result.transmittance, result.conditions
    if surface is None or transmittance is None:
        return
    symbol, u, rsi = "U", pen.figure(transmittance.u_thinnest), pen.r(result.rsi)
    if transmittance.closed.taper:
        symbol = "U_{0}"
        thinnest = blended(result, [stack.r_thinnest for stack in transmittance.stacks], pen)
        numbers = f"1/{thinnest} + {delta_u_figure(result, pen)}"
        yield pen.step(_("U at the thinnest point"), symbol, "1/R_{T,min} + ΔU", numbers, u, U_UNIT)
    yield pen.step(
        _("Temperature factor"),
        "f_{Rsi}" if surface.field_f_rsi is None else "f_{Rsi,m}",
        _factor_of(f"1/{symbol}", "R_{si}"),
        _factor_of(f"1/{u}", rsi) if surface.mean_f_rsi else "",
        _factor(surface.mean_f_rsi, surface, pen),
        note=pen.say(
            _("For the risk of mould, the inside surface resistance is raised to %(resistance)s m²·K/W."),
            resistance=MOULD_RESISTANCE,
        ),
    )
    if surface.field_f_rsi is not None:
        mean, coldest = (_factor(each, surface, pen) for each in (surface.mean_f_rsi, surface.field_f_rsi))
        yield pen.given(_("At the coldest point of the field"), "f_{Rsi,f}", coldest)
        formula, numbers = "min(f_{Rsi,m}; f_{Rsi,f})", f"min({mean}; {coldest})"
        yield pen.step(_("The lower of the two"), "f_{Rsi}", formula, numbers, _factor(surface.f_rsi, surface, pen))
    yield _temperature(_("Inside surface temperature"), "", surface.f_rsi, surface.temperature, given, pen)
    if surface.weakest_f_rsi is not None:
        weakest = [stack.framing.weakest.r_total if stack.framing else stack.r_main for stack in transmittance.stacks]
        yield pen.step(
            _("Factor of the weakest section, without ΔU"),
            "f_{Rsi,s}",
            _factor_of("R_{T,s}", "R_{si}"),
            _factor_of(blended(result, weakest, pen), rsi),
            _factor(surface.weakest_f_rsi, surface, pen),
        )
    yield from _required(surface, given, pen)
    yield from _monthly(surface, result.edition, pen)
    yield outcome(SURFACE_CHECK.line(result, pen.voice))


def _factor_of(total: str, rsi: str) -> str:
    return f"1 − {MOULD_RESISTANCE}/({total} − {rsi} + {MOULD_RESISTANCE})"


def _factor(value: float, surface: InsideSurface, pen: Pen) -> str:
    """All factors get as many decimals as it takes to show that one falls short."""
    required = surface.limit or 0
    short = [each for each in (surface.f_rsi, surface.weakest_f_rsi) if each is not None and each < required]
    return pen.voice.fixed(value, decimals_apart(required, short, 4))


def _temperature(label: str, mark: str, factor: float, value: float, given: DesignConditions, pen: Pen) -> Step:
    inside, outside = pen.exact(given.indoor_air_temperature), pen.exact(given.outdoor_temperature)
    formula = f"θ_{{e}} + f_{{Rsi{mark}}} · (θ_{{ai}} − θ_{{e}})"
    numbers = f"{outside} + {term(pen.voice.fixed(factor, 4))} · ({inside} − {term(outside)})"
    return pen.step(label, f"θ_{{si{mark}}}", formula, numbers, pen.voice.fixed(value, 2), "°C")


def _required(surface: InsideSurface, given: DesignConditions, pen: Pen) -> Iterator[Step]:
    if surface.required is None or surface.required_temperature is None:
        return
    yield _humidity(surface.design_humidity, given, pen)
    inside, outside = pen.exact(given.indoor_air_temperature), pen.exact(given.outdoor_temperature)
    (a, b), (c, d), critical = OVER_WATER, REQUIRED_FACTOR_TERMS, pen.exact(surface.critical_humidity)
    pattern = f"1 − ({b} + {c} · {{0}})/({{1}} − {{2}}) / ({d} − {a}/ln({{3}}/{critical}))"
    numbers = pattern.format(term(inside), inside, term(outside), pen.exact(surface.design_humidity))
    yield pen.step(
        _("Required factor"),
        "f_{Rsi,N}",
        pattern.format("θ_{ai}", "θ_{ai}", "θ_{e}", "φ_{r}"),
        "" if pen.exact(surface.design_humidity) == critical else numbers,
        _factor(surface.required, surface, pen),
    )
    label = _("Lowest permitted surface temperature")
    yield _temperature(label, ",N", surface.required, surface.required_temperature, given, pen)


def _monthly(surface: InsideSurface, edition: Edition, pen: Pen) -> Iterator[Step]:
    critical = surface.monthly.critical if surface.monthly else None
    if critical is None or critical.required is None:
        return
    air, decides = critical.conditions, surface.by_months
    outside, least = term(pen.exact(air.outdoor_temperature)), pen.voice.fixed(critical.least_temperature, 3)
    reason = pen.say(
        _("%(month)s: at θ_{min}, the room’s p_{i} = %(pressure)s Pa is %(critical)s %% of saturation (ISO 13788)."),
        month=pen.voice.gettext(air.name),
        pressure=pen.voice.fixed(air.indoor_pressure, 0),
        critical=pen.exact(surface.critical_humidity),
    )
    role = _("This factor decides.") if decides else _("The design day’s factor decides.")
    if decides and edition.is_entered("surface_factor"):
        role = _("The own rule set lets this factor decide.")
    yield pen.step(
        _("Required factor in the worst month"),
        "f_{Rsi,min}",
        "(θ_{min} − θ_{e})/(θ_{i} − θ_{e})",
        f"({least} − {outside})/({pen.exact(air.indoor_temperature)} − {outside})",
        _factor(critical.required, surface, pen),
        note=f"{reason} {pen.say(role)}",
    )


def _humidity(humidity: float, given: DesignConditions, pen: Pen) -> Step:
    weather = given.weather_temperature
    formula, numbers = "φ_{i} + Δφ_{i}", f"{pen.exact(given.indoor_humidity)} + {pen.exact(given.humidity_margin)}"
    if weather <= DRIER_BELOW_C - MOST_DRYING_POINTS:
        formula, numbers = f"{formula} − {MOST_DRYING_POINTS}", f"{numbers} − {MOST_DRYING_POINTS}"
    elif weather < DRIER_BELOW_C:
        formula += f" + (θ_{{ae}} + {-DRIER_BELOW_C})"
        numbers += f" + ({pen.exact(weather)} + {-DRIER_BELOW_C})"
    if bound := {1.0: "max", 100.0: "min"}.get(humidity):
        formula, numbers = (f"{bound}({text}; {pen.exact(humidity)})" for text in (formula, numbers))
    note = pen.say(
        _("One point less for each kelvin that the outdoor air, θ_{ae} = %(weather)s, lies below −5 °C; at most ten."),
        weather=celsius(weather, pen.voice),
    )
    return pen.step(_("Design humidity of the room"), "φ_{r}", formula, numbers, pen.exact(humidity), "%", note=note)


TOPIC = TopicWriter(
    "surface", _("Temperature factor of the inside surface"), write, leads_to=("f_rsi", "f_rsi_required")
)
