"""From RT to U."""

from collections.abc import Iterator

from envelope.engine import AssemblyResult
from envelope.voice import gettext_noop as _
from envelope.wording.figures import U_UNIT, u_decimals
from envelope.wording.heat.worked.corrections import delta_u_figure
from envelope.wording.worked.blocks import Block
from envelope.wording.worked.pen import Pen, TopicWriter, decimals_for, total


def write(result: AssemblyResult, pen: Pen) -> Iterator[Block]:
    if (transmittance := result.transmittance) is None:
        return

    def figure(u: float) -> str:
        return pen.voice.fixed(u, decimals_for(u, 4, max(u_decimals(u, result), 4)))

    label, inverse = _("Thermal transmittance"), f"1/{pen.r(transmittance.r_total)}"
    delta = delta_u_figure(result, pen)
    if result.assembly.textbook:
        note = pen.say(_("The textbook calculation adds no ΔU."))
        yield pen.step(label, "U", "1/R_{T}", inverse, figure(transmittance.u), U_UNIT, note=note)
    else:
        base = figure(transmittance.u_base)
        yield pen.step(_("Without the correction"), "U_{id}", "1/R_{T}", inverse, base, U_UNIT)
        if not transmittance.corrections:
            yield pen.given(_("Correction for thermal bridges"), "ΔU", delta, U_UNIT)
        yield pen.step(label, "U", "U_{id} + ΔU", f"{base} + {delta}", figure(transmittance.u), U_UNIT)
    if not transmittance.outside_method:
        return
    yield pen.note(_("As the mean of the limits does not apply, the check rests on the limits themselves."))
    stacks = transmittance.stacks
    for label, symbol, limit, resistances, u in (
        (_("U at best"), "U_{min}", "R′_{T}", [stack.r_most for stack in stacks], transmittance.u_least),
        (_("U at worst"), "U_{max}", "R″_{T}", [stack.r_least for stack in stacks], transmittance.u_most),
    ):
        numbers = f"1/{blended(result, resistances, pen)} + {delta}"
        note = (
            pen.say(_("R″T is taken at the taper’s thinnest point, and R′T over all tapered areas."))
            if transmittance.closed.taper
            else ""
        )
        yield pen.step(label, symbol, f"1/{limit} + ΔU", numbers, figure(u), U_UNIT, note=note)


def blended(result: AssemblyResult, resistances: list[float], pen: Pen) -> str:
    """One resistance for each case of slight ventilation, with their weights if there are several."""
    if result.transmittance is None or len(resistances) == 1:
        return pen.r(resistances[0])
    pairs = zip(result.transmittance.stacks, resistances, strict=True)
    return f"({total(f'{pen.exact(stack.share)} · {pen.r(resistance)}' for stack, resistance in pairs)})"


TOPIC = TopicWriter("transmittance", _("Thermal transmittance"), write, leads_to=("u",))
