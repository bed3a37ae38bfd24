"""The response to the summer's daily wave."""

from collections.abc import Iterator, Sequence

from envelope.engine import AssemblyResult
from envelope.engine.heat import LayerResult
from envelope.voice import gettext_noop as _
from envelope.wording.figures import MISSING, R_UNIT, U_UNIT
from envelope.wording.heat.worked.temperatures import main_symbol
from envelope.wording.worked.blocks import Block, Table
from envelope.wording.worked.pen import Pen, TopicWriter


def write(result: AssemblyResult, pen: Pen) -> Iterator[Block]:
    if (dynamic := result.dynamic) is None or result.transmittance is None:
        return
    stack, periodic = result.transmittance.closed, pen.figure(dynamic.periodic_transmittance)
    yield _layers(stack.layers, pen)
    yield pen.step(_("Periodic transmittance"), "Y_{12}", "1/|Z_{12}|", "", periodic, U_UNIT)
    yield pen.step(
        _("Decrement factor"),
        "f",
        f"Y_{{12}} · {main_symbol(result.transmittance)}",
        f"{periodic} · {pen.r(stack.r_main)}",
        pen.figure(dynamic.decrement_factor),
        note=pen.say(_("For the main section, without ΔU. No limit applies.")),
    )
    yield pen.step(_("Time shift"), "Δt", "T/(2π) · arg(−Z_{12})", "", pen.voice.fixed(dynamic.time_shift_h, 2), "h")
    capacity, formula = pen.voice.fixed(dynamic.heat_capacity_inside, 1), "T/(2π) · |(Z_{11} − 1)/Z_{12}|"
    yield pen.step(_("Inside areal heat capacity"), "κ_{1}", formula, "", capacity, "kJ/(m²·K)")


def _layers(layers: Sequence[LayerResult], pen: Pen) -> Table:
    caption = _(
        "By ISO 13786, each layer’s R and ρ·c·d give its complex transfer matrix for the period T = 24 h. "
        "Z is the product of these and of both surfaces."
    )
    rows = tuple(
        (
            pen.layer_name(layer),
            pen.r(layer.resistance),
            pen.voice.fixed(layer.heat_capacity / 1000, 2) if layer.heat_capacity else MISSING,
        )
        for layer in layers
    )
    return Table(pen.say(caption), (pen.say(_("Layer")), f"R, {R_UNIT}", "ρ·c·d, kJ/(m²·K)"), rows)


TOPIC = TopicWriter("summer", _("Response to the summer’s daily wave"), write, leads_to=(), printed_in="summer")
