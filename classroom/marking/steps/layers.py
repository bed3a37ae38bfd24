"""The steps on single layers: the design λ and the resistance."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from classroom.marking.steps.choices import work_choices
from classroom.marking.steps.naming import labelled_parts, part_key, part_mark
from classroom.marking.steps.step import SMALLEST, Question, Slip, TaskStep, Working
from classroom.marking.tolerance import within_percent
from classroom.tasks.document import Task
from envelope.engine import AssemblyResult
from envelope.engine.document import Assembly, TaperedLayer
from envelope.engine.heat import LayerResult, PartResult, assess_layers, conductivity_steps
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.figures import R_UNIT


def _ask_conductivities(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    for layer, position, title in labelled_parts(result, voice):
        steps, symbol = layer.parts[position].steps, f"λ_{{{part_mark(layer, position)}}}"
        label = voice.say(_("%(layer)s, with bridge penalties"), layer=title) if steps and steps.penalties else title
        yield Question(part_key("lambda", layer, position), "conductivity", label, symbol, "W/(m·K)")


def _ask_resistances(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    for layer, position, title in labelled_parts(result, voice):
        is_tapered, symbol = isinstance(layer.layer, TaperedLayer), f"R_{{{part_mark(layer, position)}}}"
        label = voice.say(_("%(layer)s, at its thinnest point"), layer=title) if is_tapered else title
        yield Question(part_key("r", layer, position), "resistances", label, symbol, R_UNIT)


def work_layers(working: Working, assembly: Assembly) -> tuple[LayerResult, ...]:
    """Answers both steps, and returns the layers as the student has them."""
    # Where some λ must be worked out, copying the others earns nothing.
    asks_all = not any(_is_raised(part) for layer in working.result.layers for part in layer.parts)
    stated = assess_layers(assembly, working.slip.heat_flow or working.result.surfaces.heat_flow)
    return tuple(_layer(working, layer, asks_all=asks_all) for layer in stated)


def _layer(working: Working, layer: LayerResult, *, asks_all: bool) -> LayerResult:
    parts = tuple(_part(working, layer, position, asks_all=asks_all) for position in range(len(layer.parts)))
    main = next(own for own, stated in zip(parts, layer.parts, strict=True) if stated is layer.main)
    counted = working.slip.counts_from is not None and layer.index >= working.slip.counts_from
    return replace(layer, parts=parts, main=main, excluded=None if counted else layer.excluded)


def _part(working: Working, layer: LayerResult, position: int, *, asks_all: bool) -> PartResult:
    part, slip = layer.parts[position], working.slip
    if not (part.steps or part.is_air):
        return part
    resistance, steps = part.resistance, part.steps
    if steps and part.material:
        material, penalties = work_choices(working, layer, position, part.material, steps.penalties)
        plain = working.task.assembly.textbook or slip.no_surcharge
        used = conductivity_steps(material, () if slip.no_penalty else penalties, textbook=plain).used
        if asks_all or _is_raised(part):
            used = working.carry(part_key("lambda", layer, position), "conductivity", used)
        resistance *= steps.used / used
        if slip.code == "millimetres":
            resistance *= 1000
        elif slip.code == "no_settlement":
            resistance /= 1 - getattr(layer.layer, "settlement_percent", 0) / 100
        elif "layers" in slip.inverts and resistance:
            resistance = 1 / resistance
    # Every layer is asked, or the questions would tell which count.
    key = part_key("r", layer, position)
    working.answer(key, "resistances", *((resistance,) if layer.counted else (0.0, resistance)))
    resistance = working.own(key, resistance, SMALLEST if layer.layer.kind == "framed" else 0)
    if steps and resistance and layer.thickness_mm:
        steps = replace(steps, used=steps.used * part.resistance / resistance)
    return replace(part, steps=steps, resistance=resistance)


def _is_raised(part: PartResult) -> bool:
    return bool(part.steps and (part.steps.declared or part.steps.penalties))


def _slips(result: AssemblyResult) -> Iterator[Slip]:
    steps = [part.steps for layer in result.layers for part in layer.parts if part.steps]
    surcharged, penalised = any(each.surcharge_percent for each in steps), any(each.penalty_percent for each in steps)
    yield Slip("millimetres")
    yield Slip("inverted", inverts=("layers",))
    if any(isinstance(each.layer, TaperedLayer) for each in result.layers):
        yield Slip("inverted", inverts=("taper",))
        yield Slip("inverted", inverts=("layers", "taper"))
    if surcharged:
        yield Slip("declared", no_surcharge=True)
    if penalised:
        yield Slip("no_penalty", no_penalty=True)
    if surcharged and penalised:
        yield Slip("declared", no_surcharge=True, no_penalty=True)
    if any(getattr(each.layer, "settlement_percent", 0) for each in result.layers):
        yield Slip("no_settlement")


CONDUCTIVITY = TaskStep(
    name=_("Design λ"),
    ask=_ask_conductivities,
    hint=_("Add a moisture surcharge first. Bridge penalties are summed, and raise that result."),
)
RESISTANCES = TaskStep(
    name=_("Resistances of the layers"),
    ask=_ask_resistances,
    hint=_("If a layer does not count, enter 0."),
    tolerance=partial(within_percent, enough_decimals=2),  # a plaster's 0.015 may be 0.02, and a foil's R zero
    mistakes={
        "millimetres": _("Millimetres taken as metres"),
        "inverted": _("λ/d instead of d/λ"),
        "declared": _("The declared λ used without its surcharge"),
        "no_penalty": _("A bridge penalty forgotten"),
        "no_settlement": _("Settlement forgotten"),
    },
    slips=_slips,
)
