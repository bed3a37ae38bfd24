"""The surface resistances and RT, once for each way in which a slightly ventilated layer is taken."""

from collections.abc import Iterator

from envelope.engine import AssemblyResult
from envelope.engine.document import CLOSED_UP_TO_MM2, WELL_VENTILATED_FROM_MM2, AirLayer
from envelope.engine.heat import Stack, Transmittance
from envelope.engine.rules import OtherSide
from envelope.voice import gettext_noop as _
from envelope.wording.bridges.worked import field
from envelope.wording.figures import R_UNIT
from envelope.wording.heat.names import heat_flow_name
from envelope.wording.heat.worked import framing, taper
from envelope.wording.worked.blocks import Block, Heading, Step
from envelope.wording.worked.pen import Pen, TopicWriter, layer_mark, total

_STATED = _("As stated by the author.")
_VENTILATED = _("Behind a well-ventilated layer the air is calm, so the table value of R_{si} applies.")
_FAR_SIDES: dict[OtherSide, str] = {
    "outdoors": _("The table value toward outdoor air."),
    "ground": _("There is no air against the ground."),
    "attic": _("The air on the far side is calm, so the table value of R_{si} applies."),
    "room": _("The air on the far side is calm, so the table value of R_{si} applies."),
}
_RSE = _("Outside surface resistance")
_TOTAL = _("Total thermal resistance")


def write(result: AssemblyResult, pen: Pen) -> Iterator[Block]:
    if (transmittance := result.transmittance) is None:
        return
    flow = heat_flow_name(result.surfaces.heat_flow, pen.voice)
    why = pen.say(_("The table value for %(flow)s.") if result.assembly.rsi is None else _STATED, flow=flow)
    yield pen.given(_("Inside surface resistance"), "R_{si}", pen.r(result.rsi), R_UNIT, note=why)
    yield pen.given(_RSE, "R_{se}", pen.r(result.rse), R_UNIT, note=pen.say(_why_rse(result)))
    if len(transmittance.stacks) == 1:
        yield from _stack(result, transmittance.closed, "R_{T}", pen)
        return
    for stack in transmittance.stacks:
        if stack.ends_at is None:
            yield Heading(pen.say(_("With slightly ventilated air taken as closed")))
        else:
            yield Heading(
                pen.say(_("With layer %(number)s taken as well ventilated"), number=layer_mark(stack.ends_at))
            )
            why = pen.say(_VENTILATED if result.assembly.rse is None else _STATED)
            yield pen.given(_RSE, "R_{se}", pen.r(stack.rse), R_UNIT, note=why)
        yield from _stack(result, stack, f"R_{{T,{_stack_mark(stack)}}}", pen)
    yield Heading(pen.say(_("Between closed and well ventilated")))
    yield from _blend(transmittance, pen)


def _why_rse(result: AssemblyResult) -> str:
    if result.assembly.rse is not None:
        return _STATED
    if any(layer.ventilation == "well" for layer in result.layers):
        return _VENTILATED
    return _FAR_SIDES[result.element.other_side]


def _stack_mark(stack: Stack) -> str:
    return f"v{layer_mark(stack.ends_at)}" if stack.ends_at else "u"


def _stack(result: AssemblyResult, stack: Stack, symbol: str, pen: Pen) -> Iterator[Block]:
    label, thinnest = (_("Total resistance at the thinnest point"), "R_{T,min}") if stack.taper else (_TOTAL, symbol)
    solution = field.solution_of(result, stack)
    if stack.framing:
        name = (_("Mean of the limits, for comparison"), "R_{T,1D}") if solution else (label, thinnest)
        yield from framing.write(result.rsi, stack, stack.framing, *name, pen)
    if solution:
        yield from field.write(solution, label, thinnest, pen)
    elif not stack.framing:
        layers = pen.r(stack.r_layers)
        terms = total(pen.r(layer.resistance) for layer in stack.layers)
        yield pen.step(_("Resistance of the layers"), "R", "ΣR_{j}", terms, layers, R_UNIT)
        numbers = total((pen.r(result.rsi), layers, pen.r(stack.rse)))
        yield pen.step(label, thinnest, "R_{si} + R + R_{se}", numbers, pen.r(stack.r_main), R_UNIT)
    if stack.taper:
        yield from taper.write(stack, stack.taper, symbol, pen)


def _blend(transmittance: Transmittance, pen: Pen) -> Iterator[Step]:
    shares: list[str] = []
    for stack in transmittance.stacks[1:]:
        assert stack.ends_at
        assert isinstance(stack.ends_at.layer, AirLayer)
        pattern = f"({{}} − {CLOSED_UP_TO_MM2})/{WELL_VENTILATED_FROM_MM2 - CLOSED_UP_TO_MM2}"
        formula, numbers = map(pattern.format, ("A_{v}", pen.exact(stack.ends_at.layer.openings_mm2)))
        if shares:
            formula, numbers = f"(1 − Σw) · {formula}", f"(1 − {' − '.join(shares)}) · {numbers}"
        shares.append(pen.exact(stack.share))
        yield pen.step(_("Weight of the ventilated case"), f"w_{{{_stack_mark(stack)}}}", formula, numbers, shares[-1])
    closed = pen.exact(transmittance.closed.share)
    yield pen.step(_("Weight of the closed case"), "w_{u}", "1 − Σw", f"1 − {' − '.join(shares)}", closed)
    formula = total(f"w_{{{mark}}} · R_{{T,{mark}}}" for mark in map(_stack_mark, transmittance.stacks))
    numbers = total(f"{pen.exact(stack.share)} · {pen.r(stack.r_total)}" for stack in transmittance.stacks)
    yield pen.step(_TOTAL, "R_{T}", formula, numbers, pen.r(transmittance.r_total), R_UNIT)


TOPIC = TopicWriter("resistance", _("Total thermal resistance"), write, leads_to=("u",))
