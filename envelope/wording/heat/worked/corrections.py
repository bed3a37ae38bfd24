"""Each line of ΔU that comes from a layer, and their sum."""

from collections.abc import Iterator
from dataclasses import replace

from envelope.engine import AssemblyResult
from envelope.engine.document import MaterialLayer, TaperedLayer
from envelope.engine.heat import AIR_VOIDS, FASTENER_FACTOR, Correction
from envelope.voice import gettext_noop as _
from envelope.wording.figures import U_UNIT
from envelope.wording.heat.facts import correction_name
from envelope.wording.worked.blocks import Block, Step
from envelope.wording.worked.pen import Pen, TopicWriter, layer_mark, total


def write(result: AssemblyResult, pen: Pen) -> Iterator[Block]:
    if (transmittance := result.transmittance) is None or not transmittance.corrections:
        return
    allowance = pen.exact(transmittance.allowance)
    yield pen.note(_("By ISO 6946. R_{T} is that of the main section."))
    if any(isinstance(each.layer.layer, TaperedLayer) for each in transmittance.corrections):
        yield pen.note(_("The tapered layer counts here as the even layer that would give the same U."))
    yield pen.given(_("Allowance for thermal bridges"), "ΔU_{tb}", allowance, U_UNIT)
    steps = [_correction(each, pen) for each in transmittance.corrections]
    yield from steps
    formula, numbers = total(["ΔU_{tb}", *(s.symbol for s in steps)]), total([allowance, *(s.result for s in steps)])
    yield pen.step(_("ΔU in all"), "ΔU", formula, numbers, delta_u_figure(result, pen), U_UNIT)


def delta_u_figure(result: AssemblyResult, pen: Pen) -> str:
    """A typed allowance stays as it was typed."""
    delta_u = result.delta_u or 0
    return pen.figure(delta_u) if result.transmittance and result.transmittance.corrections else pen.exact(delta_u)


def _correction(correction: Correction, pen: Pen) -> Step:
    layer, mark = correction.layer.layer, layer_mark(correction.layer)
    assert isinstance(layer, MaterialLayer)
    share, share_numbers = f"(R_{{{mark}}}/R_{{T}})²", f"({pen.r(correction.resistance)}/{pen.r(correction.r_total)})²"
    fixed, roof, note = layer.fasteners, layer.inverted_roof, ""
    if correction.kind == "inverted_roof" and roof:
        formula = f"p · (f · x) · {share}"
        numbers = f"{pen.exact(roof.rain_mm_per_day)} · {pen.exact(roof.drainage_factor)} · {share_numbers}"
        note = pen.say(_("p is the mean rainfall of the heating season, in mm a day."))
    elif correction.kind == "fasteners" and fixed and fixed.chi is not None:
        formula, numbers = "n · χ", f"{pen.exact(fixed.per_m2)} · {pen.exact(fixed.chi)}"
    elif correction.kind == "fasteners" and fixed:
        formula = f"{FASTENER_FACTOR} · λ_{{f}} · A_{{f}} · n/d · {share}"
        section = f"{pen.exact(fixed.conductivity or 0)} · {pen.exact((fixed.area_mm2 or 0) / 1e6)}"
        length = pen.metres(round(correction.thickness_mm, 3))
        numbers = f"{FASTENER_FACTOR} · {section} · {pen.exact(fixed.per_m2)}/{length} · {share_numbers}"
    else:
        formula, numbers = f"ΔU″ · {share}", f"{pen.exact(AIR_VOIDS[layer.air_void_level])} · {share_numbers}"
        note = pen.say(_("ΔU″ is that of level %(level)s."), level=layer.air_void_level)
    symbol, label = correction_name(correction, pen.voice)
    figure = pen.figure(correction.delta_u)
    step = pen.step(_("ΔU in all"), f"{symbol[:-1]},{mark}}}", formula, numbers, figure, U_UNIT, note=note)
    return replace(step, label=label)


TOPIC = TopicWriter("corrections", _("Corrections to U"), write, leads_to=("u",))
