"""Glaser's method on the design day: sd, the pressures, the fluxes and the rate of condensation."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from envelope.engine import AssemblyResult
from envelope.engine.heat import LayerResult
from envelope.engine.moisture import (
    AIR_PERMEABILITY,
    AT_FREEZING_PA,
    OUTDOOR_HUMIDITY_TERMS,
    OVER_ICE,
    OVER_WATER,
    WARMEST_WINTER_DAY,
    Condensation,
    DesignConditions,
    Profile,
)
from envelope.voice import gettext_noop as _
from envelope.wording.heat.worked.temperatures import faces
from envelope.wording.moisture.checks import CONDENSATION_CHECK
from envelope.wording.worked.blocks import Block, Heading, Step, Table
from envelope.wording.worked.pen import Pen, TopicWriter, decimals_for, layer_mark, outcome, power_of_ten, term, total

_FLUX_UNIT = "kg/(m²·s)"
_NANO = 1e-9


def write(result: AssemblyResult, pen: Pen) -> Iterator[Block]:
    if result.design_day is None or result.transmittance is None:
        return
    layers, condensation = result.transmittance.closed.layers, result.condensation
    if condensation:
        yield Heading(pen.say(_("Equivalent air thickness")))
        yield from _air_thicknesses(layers, condensation, pen)
    if condensation or result.design_day.wet_surface:
        yield Heading(pen.say(_("Vapour pressures")))
        yield from _pressures(result.conditions, pen)
        yield _table(layers, result.design_day.profile, pen)
    if condensation:
        yield Heading(pen.say(_("Vapour flux")))
        yield from _caps(condensation, result.conditions, pen)
        yield from _wet(condensation, pen) if condensation.rate else _dry(condensation, pen)
    if result.monthly is None:  # otherwise the year decides
        yield outcome(CONDENSATION_CHECK.line(result, pen.voice))


def _air_thicknesses(layers: Sequence[LayerResult], condensation: Condensation, pen: Pen) -> Iterator[Step]:
    label = _("Equivalent air thickness")
    for layer in layers:
        symbol, sd, material = f"s_{{d,{layer_mark(layer)}}}", pen.exact(layer.sd_m or 0), layer.main.material
        if layer.main.is_air:
            step = pen.given(label, symbol, sd, "m", note=pen.say(_("The same for every closed air layer.")))
        elif material and material.mu and getattr(layer.layer, "sd_m", None) is None:
            formula, numbers = "μ · d", f"{pen.exact(material.mu)} · {pen.metres(layer.thickness_mm)}"
            if material.foil_sd_m:
                formula, numbers = f"{formula} + s_{{d,f}}", f"{numbers} + {pen.exact(material.foil_sd_m)}"
            step = pen.step(label, symbol, formula, numbers, sd, "m")
        else:
            step = pen.given(label, symbol, sd, "m", note=pen.say(_("As stated by the author.")))
        yield replace(step, label=pen.layer_name(layer))
    numbers = total(pen.exact(layer.sd_m or 0) for layer in layers)
    yield pen.step(_("All layers"), "s_{d}", "Σs_{d,j}", numbers, pen.exact(round(condensation.outside[0], 4)), "m")


def _pascals(pressure: float, pen: Pen) -> str:
    return pen.figure(pressure, 4, 1)


def _saturation(label: str, side: str, symbol: str, temperature: float, pressure: float, pen: Pen) -> Step:
    a, b = OVER_WATER if temperature >= 0 else OVER_ICE
    pattern = f"{AT_FREEZING_PA} · exp({a} · {{0}}/({b} + {{0}}))"
    numbers = pattern.format(term(pen.exact(temperature)))
    return pen.step(label, f"p_{{sat,{side}}}", pattern.format(symbol), numbers, _pascals(pressure, pen), "Pa")


def _pressures(given: DesignConditions, pen: Pen) -> Iterator[Step]:
    yield _saturation(_("Saturation inside"), "i", "θ_{ai}", given.indoor_air_temperature, given.indoor_saturation, pen)
    formula, numbers = "(φ_{i} + Δφ_{i})", f"({pen.exact(given.indoor_humidity)} + {pen.exact(given.humidity_margin)})"
    if given.indoor_pressure >= given.indoor_saturation:
        formula, numbers = (f"min{text[:-1]}; 100)" for text in (formula, numbers))
    formula, numbers = f"{formula}/100 · p_{{sat,i}}", f"{numbers}/100 · {_pascals(given.indoor_saturation, pen)}"
    yield pen.step(_("Vapour pressure inside"), "p_{i}", formula, numbers, _pascals(given.indoor_pressure, pen), "Pa")

    outside, humidity = given.outdoor_temperature, pen.voice.plain(given.outdoor_humidity, 5)
    yield _saturation(_("Saturation on the far side"), "e", "θ_{e}", outside, given.outdoor_saturation, pen)
    if given.has_usual_outdoor_humidity and outside <= WARMEST_WINTER_DAY:
        a, b, c = OUTDOOR_HUMIDITY_TERMS
        pattern = f"({a} · {{0}} − {b})/({{0}} − {c})"
        formula, numbers = pattern.format("θ_{e}"), pattern.format(term(pen.exact(outside)))
        yield pen.step(_("Humidity on the far side"), "φ_{e}", formula, numbers, humidity, "%")
    numbers, pressure = f"{humidity}/100 · {_pascals(given.outdoor_saturation, pen)}", given.outdoor_pressure
    label = _("Vapour pressure on the far side")
    yield pen.step(label, "p_{e}", "φ_{e}/100 · p_{sat,e}", numbers, _pascals(pressure, pen), "Pa")


def _table(layers: Sequence[LayerResult], profile: Profile, pen: Pen) -> Table:
    columns = [
        (title, values, decimals)
        for title, values, decimals in (
            ("θ, °C", profile.temperature, 2),
            ("Σs_{d}, m", profile.grid.sd_m, 3),
            ("p_{sat}, Pa", profile.saturation, 1),
            ("p, Pa", profile.pressure, 1),
        )
        if values is not None
    ]
    rows = tuple(
        (name, *(pen.voice.fixed(float(values[point]), decimals) for _title, values, decimals in columns))
        for (_mark, name), point in zip(faces(layers, pen), profile.grid.faces, strict=True)
    )
    caption = _("Against Σs_{d}, the pressure p runs straight from p_{i} to p_{e}, and bends where it touches p_{sat}.")
    return Table(pen.say(caption), (pen.say(_("Plane")), *(column[0] for column in columns)), rows)


def _caps(condensation: Condensation, given: DesignConditions, pen: Pen) -> Iterator[Step]:
    for symbol, used, in_air in (
        ("p_{i}", condensation.inside[1], given.indoor_pressure),
        ("p_{e}", condensation.outside[1], given.outdoor_pressure),
    ):
        if used < in_air:
            yield pen.given(_("Lowered to saturation at the surface"), symbol, _pascals(used, pen), "Pa")


def _flux_figure(flux: float, pen: Pen, least: int = 0) -> str:
    return f"{pen.figure(flux / _NANO, 4, least)}·10⁻⁹"


def _flux_numbers(inner: tuple[float, float], outer: tuple[float, float], pen: Pen) -> str:
    """Close values get more decimals, so that their difference keeps its digits."""
    decimals = decimals_for(inner[1] - outer[1], 5, 1)
    drop = f"{pen.voice.fixed(inner[1], decimals)} − {pen.voice.fixed(outer[1], decimals)}"
    start, end = (
        pen.voice.plain(round(sd, decimals_for(outer[0] - inner[0], 5, 1)), 15) for sd in (inner[0], outer[0])
    )
    return f"{power_of_ten(AIR_PERMEABILITY)} · ({drop})/{f'({end} − {start})' if inner[0] else end}"


def _dry(condensation: Condensation, pen: Pen) -> Iterator[Step]:
    numbers = _flux_numbers(condensation.inside, condensation.outside, pen)
    note = pen.say(_("The pressure stays below saturation throughout, so nothing condenses inside."))
    flux = _flux_figure(condensation.flux_in, pen)
    yield pen.step(_("Vapour flux"), "g", "δ_{0} · (p_{i} − p_{e})/s_{d}", numbers, flux, _FLUX_UNIT, note=note)


def _wet(condensation: Condensation, pen: Pen) -> Iterator[Block]:
    zones = ("–".join(dict.fromkeys(pen.voice.fixed(depth, 1) for depth in zone)) for zone in condensation.zones_mm)
    yield pen.note(
        _(
            "The pressure reaches saturation %(zones)s mm from the inside surface. A is the first such plane and B the "
            "last; they may lie within a layer, or be one plane."
        ),
        zones="; ".join(zones),
    )
    decimals = decimals_for(condensation.rate / _NANO, 4, 0)
    flux_in, flux_out = (_flux_figure(flux, pen, decimals) for flux in (condensation.flux_in, condensation.flux_out))
    shown_in, shown_out = (_flux_figure(flux, pen) for flux in (condensation.flux_in, condensation.flux_out))
    numbers = _flux_numbers(condensation.inside, condensation.first_wet, pen)
    yield pen.step(
        _("Flux into plane A"), "g_{A}", "δ_{0} · (p_{i} − p_{sat,A})/s_{d,A}", numbers, shown_in, _FLUX_UNIT
    )
    formula = "δ_{0} · (p_{sat,B} − p_{e})/(s_{d} − s_{d,B})"
    numbers = _flux_numbers(condensation.last_wet, condensation.outside, pen)
    yield pen.step(_("Flux out of plane B"), "g_{B}", formula, numbers, shown_out, _FLUX_UNIT)
    numbers, rate = f"{flux_in} − {term(flux_out)}", _flux_figure(condensation.rate, pen)
    yield pen.step(_("Rate of condensation"), "g_{c}", "g_{A} − g_{B}", numbers, rate, _FLUX_UNIT)


TOPIC = TopicWriter("vapour", _("Vapour diffusion on the design day"), write, leads_to=("condensation",))
