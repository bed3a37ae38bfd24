"""The heat flux, and the temperature at each surface and interface."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from envelope.engine import AssemblyResult
from envelope.engine.document import FramedLayer
from envelope.engine.heat import LayerResult, Transmittance
from envelope.voice import gettext_noop as _
from envelope.wording.figures import R_UNIT
from envelope.wording.worked.blocks import Block
from envelope.wording.worked.pen import Pen, TopicWriter, layer_mark, term, total


def write(result: AssemblyResult, pen: Pen) -> Iterator[Block]:
    if result.design_day is None or result.transmittance is None:
        return
    profile, stack = result.design_day.profile, result.transmittance.closed
    symbol, r_main = main_symbol(result.transmittance), pen.r(stack.r_main)
    if symbol != "R_{T}":
        numbers = total(map(pen.r, (result.rsi, *(layer.resistance for layer in stack.layers), stack.rse)))
        note = pen.say(
            _(
                "The main section runs through the widest part of any framing and the thinnest point of a taper. "
                "Slightly ventilated air counts as closed."
            )
        )
        yield pen.step(_("Main section"), symbol, "R_{si} + ΣR_{j} + R_{se}", numbers, r_main, R_UNIT, note=note)
    before, flux = pen.exact(profile.inside_temperature), pen.figure(profile.heat_flux, 5, 3)
    numbers = f"({before} − {term(pen.exact(profile.outside_temperature))})/{r_main}"
    note = pen.say(_("Without ΔU and with the usual R_{si}, so θ_{si} differs from the one in the check for mould."))
    yield pen.step(_("Heat flux"), "q", f"(θ_{{ai}} − θ_{{e}})/{symbol}", numbers, flux, "W/m²", note=note)

    crossed = [("si", result.rsi), *((_main_mark(layer), layer.resistance) for layer in stack.layers)]
    previous = "ai"
    for (mark, name), (r_mark, resistance), temperature in zip(
        faces(stack.layers, pen), crossed, profile.face_temperatures, strict=True
    ):
        formula, numbers = f"θ_{{{previous}}} − q · R_{{{r_mark}}}", f"{before} − {term(flux)} · {pen.r(resistance)}"
        previous, before = mark, pen.voice.fixed(temperature, 2)
        yield replace(pen.step(_("Temperature"), f"θ_{{{mark}}}", formula, numbers, before, "°C"), label=name)


def main_symbol(transmittance: Transmittance) -> str:
    """The main section's resistance has a symbol of its own where it is not the assembly's."""
    stack = transmittance.closed
    return "R_{T,m}" if stack.framing or stack.taper or len(transmittance.stacks) > 1 else "R_{T}"


def faces(layers: Sequence[LayerResult], pen: Pen) -> list[tuple[str, str]]:
    """The subscript and the name of each surface and interface."""
    between = [
        (f"{inner}–{outer}", pen.say(_("Between layers %(inner)s and %(outer)s"), inner=inner, outer=outer))
        for inner, outer in pairwise(map(layer_mark, layers))
    ]
    return [("si", pen.say(_("Inside surface"))), *between, ("se", pen.say(_("Outside surface")))]


def _main_mark(layer: LayerResult) -> str:
    return layer_mark(layer, layer.layer.main_part if isinstance(layer.layer, FramedLayer) else None)


TOPIC = TopicWriter(
    "temperatures", _("Temperatures through the assembly"), write, leads_to=("temperatures", "condensation")
)
