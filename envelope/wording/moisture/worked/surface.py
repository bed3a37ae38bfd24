"""The temperature factor of the inside surface against the required one."""

from collections.abc import Iterator

from envelope.engine import AssemblyResult
from envelope.engine.moisture.conditions import DesignConditions
from envelope.engine.moisture.mould import CRITICAL_HUMIDITY
from envelope.engine.moisture.surface import InsideSurface
from envelope.voice import gettext_noop as _
from envelope.wording.assembly.checks import check_line
from envelope.wording.figures import U_UNIT, celsius, decimals_apart
from envelope.wording.heat.worked.corrections import delta_u_figure
from envelope.wording.heat.worked.transmittance import blended
from envelope.wording.worked.blocks import Block, Step
from envelope.wording.worked.pen import Pen, outcome, term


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
        f"1 − 0.25/(1/{symbol} − R_{{si}} + 0.25)",
        f"1 − 0.25/(1/{u} − {rsi} + 0.25)" if surface.mean_f_rsi else "",
        _factor(surface.mean_f_rsi, surface, pen),
        note=pen.say(_("For the risk of mould, the inside surface resistance is raised to 0.25 m²·K/W.")),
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
            "1 − 0.25/(R_{T,s} − R_{si} + 0.25)",
            f"1 − 0.25/({blended(result, weakest, pen)} − {rsi} + 0.25)",
            _factor(surface.weakest_f_rsi, surface, pen),
        )
    yield from _required(surface, given, pen)
    yield from _monthly(surface, pen)
    yield outcome(check_line(result, "f_rsi", pen.voice))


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
    pattern = "1 − (237.3 + 2.1 · {0})/({1} − {2}) / (1.1 − 17.269/ln({3}/80))"
    numbers = pattern.format(term(inside), inside, term(outside), pen.exact(surface.design_humidity))
    yield pen.step(
        _("Required factor"),
        "f_{Rsi,N}",
        pattern.format("θ_{ai}", "θ_{ai}", "θ_{e}", "φ_{r}"),
        "" if pen.exact(surface.design_humidity) == pen.exact(CRITICAL_HUMIDITY) else numbers,
        _factor(surface.required, surface, pen),
    )
    label = _("Lowest permitted surface temperature")
    yield _temperature(label, ",N", surface.required, surface.required_temperature, given, pen)


def _monthly(surface: InsideSurface, pen: Pen) -> Iterator[Step]:
    critical = surface.monthly.critical if surface.monthly else None
    if critical is None or critical.required is None:
        return
    air, decides = critical.conditions, surface.by_months
    outside, least = term(pen.exact(air.outdoor_temperature)), pen.voice.fixed(critical.least_temperature, 3)
    reason = pen.say(
        _("%(month)s: at θ_{min}, the room’s p_{i} = %(pressure)s Pa is 80 %% of saturation (ISO 13788)."),
        month=pen.voice.gettext(air.name),
        pressure=pen.voice.fixed(air.indoor_pressure, 0),
    )
    role = _("The own rule set lets this factor decide.") if decides else _("The design day’s factor decides.")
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
    if weather <= -15:
        formula, numbers = f"{formula} − 10", f"{numbers} − 10"
    elif weather < -5:
        formula, numbers = f"{formula} + (θ_{{ae}} + 5)", f"{numbers} + ({pen.exact(weather)} + 5)"
    if bound := {1.0: "max", 100.0: "min"}.get(humidity):
        formula, numbers = (f"{bound}({text}; {pen.exact(humidity)})" for text in (formula, numbers))
    note = pen.say(
        _("One point less for each kelvin that the outdoor air, θ_{ae} = %(weather)s, lies below −5 °C; at most ten."),
        weather=celsius(weather, pen.voice),
    )
    return pen.step(_("Design humidity of the room"), "φ_{r}", formula, numbers, pen.exact(humidity), "%", note=note)
