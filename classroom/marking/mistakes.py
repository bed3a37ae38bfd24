"""The classic mistakes, each as a way to do the calculation wrongly."""

from collections.abc import Iterator
from dataclasses import dataclass

from envelope.engine import AssemblyResult
from envelope.engine.heat.surfaces import INSIDE_RESISTANCE, OUTSIDE_RESISTANCE
from envelope.engine.rules.elements import ELEMENTS, HeatFlow
from envelope.engine.rules.u_limits import u_limits
from envelope.voice import gettext_noop as _

MISTAKE_NAMES: dict[str, str] = {
    "millimetres": _("Millimetres taken as metres"),
    "inverted": _("λ/d instead of d/λ"),
    "no_surfaces": _("A surface resistance forgotten"),
    "wrong_direction": _("Resistance for the wrong direction of heat flow"),
    "wrong_side": _("Outside surface resistance for the wrong surroundings"),
    "declared": _("The declared λ used without its surcharge"),
    "no_penalty": _("A bridge penalty forgotten"),
    "no_settlement": _("Settlement forgotten"),
    "no_delta_u": _("ΔU forgotten"),
    "beyond_cavity": _("Layers beyond the ventilated cavity counted"),
    "wrong_row": _("The limit from the wrong row of the table"),
    "wrong_level": _("The limit for another level than the required one"),
}


@dataclass(frozen=True)
class Slip:
    """What is done differently. One mistake can have several forms."""

    code: str | None = None
    no_surcharge: bool = False
    no_penalty: bool = False
    heat_flow: HeatFlow | None = None
    rsi: float | None = None
    rse: float | None = None
    counts_from: int | None = None  # the first of the ventilated layers that is counted
    flux_from_u: bool = False  # no mistake: temperatures can be reached from U as well as from RT


NO_SLIP = Slip()
FROM_U = Slip(flux_from_u=True)


def slips(result: AssemblyResult) -> Iterator[Slip]:
    """Those that this assembly leaves room for, the plainest first."""
    steps = [part.steps for layer in result.layers for part in layer.parts if part.steps]
    surcharged, penalised = any(each.surcharge_percent for each in steps), any(each.penalty_percent for each in steps)
    yield Slip("millimetres")
    yield Slip("inverted")
    if surcharged:
        yield Slip("declared", no_surcharge=True)
    if penalised:
        yield Slip("no_penalty", no_penalty=True)
    if surcharged and penalised:
        yield Slip("declared", no_surcharge=True, no_penalty=True)
    if any(getattr(each.layer, "settlement_percent", 0) for each in result.layers):
        yield Slip("no_settlement")
    if result.delta_u:
        yield Slip("no_delta_u")
    yield Slip("no_surfaces", rsi=0, rse=0)
    yield from (
        Slip("wrong_direction", heat_flow=flow) for flow in INSIDE_RESISTANCE if flow != result.surfaces.heat_flow
    )
    yield Slip("no_surfaces", rsi=0)
    yield Slip("no_surfaces", rse=0)
    sides = (OUTSIDE_RESISTANCE, INSIDE_RESISTANCE[result.surfaces.heat_flow])
    yield from (Slip("wrong_side", rse=rse) for rse in sides if rse != result.rse)
    if ventilated := [layer.index for layer in result.layers if layer.excluded == "ventilated"]:
        for first in ventilated[:2]:
            yield from (Slip("beyond_cavity", rse=rse, counts_from=first) for rse in (None, OUTSIDE_RESISTANCE))


def wrong_limits(result: AssemblyResult) -> Iterator[tuple[str, float]]:
    """What a slip of the eye in the table gives instead of the required U."""
    temperature = result.conditions.prevailing_temperature
    for element in ELEMENTS.values():
        if limits := u_limits(element, result.weight, temperature):
            yield "wrong_row", limits.required
    yield from (("wrong_level", limit) for limit in (result.u_recommended, result.u_passive) if limit)
