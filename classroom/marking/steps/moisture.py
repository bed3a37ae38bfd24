"""The steps on the design day: the heat flux, temperatures, the temperature factor and condensation."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import accumulate

from classroom.marking.steps.naming import numbered_title
from classroom.marking.steps.step import LARGEST, Question, TaskStep, UpToU, Working
from classroom.marking.tolerance import within_kelvins
from classroom.tasks.document import Task
from envelope.engine import AssemblyResult
from envelope.engine.heat import LayerResult, Stack
from envelope.engine.moisture import DesignConditions, DesignDay, assess_design_day, assess_surface
from envelope.voice import Voice
from envelope.voice import gettext_noop as _

_NOWHERE = "nowhere"
_TOUCHING_MM = 1e-6


def _ask_heat_flux(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    yield Question(
        "heat_flux", "heat_flux", voice.gettext("From the total resistance, without ΔU"), "q", "W/m²", headline=True
    )


def _ask_temperatures(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    yield Question("theta-0", "temperatures", voice.gettext("Inside surface"), "θ_{si}", "°C", headline=True)
    for layer in result.layers:
        label = voice.say(_("%(layer)s, at its outer face"), layer=numbered_title(layer, voice))
        yield Question(f"theta-{layer.index + 1}", "temperatures", label, f"θ_{{{layer.index + 1}}}", "°C")


def _ask_f_rsi(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    label = voice.gettext("Temperature factor of the inside surface")
    yield Question("f_rsi", "f_rsi", label, "f_{Rsi}", headline=True)


def _ask_condensation(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    label = voice.gettext("Does vapour condense inside on the design day?")
    whether = (("yes", voice.gettext("it condenses")), ("no", voice.gettext("it does not condense")))
    yield Question("condenses", "condensation", label, choices=whether, headline=True)
    layers = ((str(each.index + 1), numbered_title(each, voice)) for each in result.layers)
    places = ((_NOWHERE, voice.gettext("nowhere")), *layers)
    yield Question("where", "condensation", voice.gettext("In which layer, or at the face of which?"), choices=places)


def _work_heat_flux(working: Working, so_far: UpToU) -> None:
    air = working.result.conditions
    if "heat_flux" not in working.task.steps or not air.loses_heat:
        return
    r_total = _flux_resistance(working, so_far)
    misses = [
        ("flux_with_delta_u", air.heat_flux(so_far.u)),
        ("lost_sign", (air.indoor_air_temperature - abs(air.outdoor_temperature)) / r_total),
        ("times_r", air.heat_flux(r_total)),
    ]
    working.answer("heat_flux", "heat_flux", air.heat_flux(1 / r_total), misses=misses)


def _flux_resistance(working: Working, so_far: UpToU) -> float:
    """The student's own RT, or the one behind their U."""
    bare_u = so_far.u - so_far.delta_u
    return 1 / bare_u if working.slip.flux_from_u and bare_u > 0 else so_far.r_total


def _work_design_day(working: Working, so_far: UpToU) -> None:
    """Answers condensation too, which follows from the student's own temperatures."""
    if not {"temperatures", "condensation"} & set(working.task.steps):
        return
    result = working.result
    with suppress(ArithmeticError):  # the later steps do not rest on these
        stack = _own_stack(working, so_far)
        last = stack.layers[-1].index + 1
        if "heat_flux" in working.typed:  # a wrong one can lead to temperatures that have no vapour pressure
            _carry_temperatures(working, _by_layer(result.layers, stack, _by_flux(working, stack, so_far)), last=last)
        day = assess_design_day(stack, so_far.faces.rsi, result.conditions)
        temperatures = _by_layer(result.layers, stack, day.profile.face_temperatures)
        own = _carry_temperatures(working, temperatures, last=last)
        if day.condensation is None or "condensation" not in result.applicable_checks:
            return
        if own != temperatures and (redone := _with_drops(stack, own, result.conditions)):
            day = assess_design_day(*redone, result.conditions)
        wet = [str(layer.index + 1) for layer in _wet_layers(stack, day)]
        working.answer("condenses", "condensation", "yes" if wet else "no")
        working.answer("where", "condensation", *(wet or [_NOWHERE]))


def _own_stack(working: Working, so_far: UpToU) -> Stack:
    """Where the layers simply add up, the heat flow follows the student's own heat flux, RT or U."""
    closed = so_far.transmittance.closed
    if len(so_far.transmittance.stacks) != 1 or closed.framing or closed.taper:
        return closed
    if flux := working.own("heat_flux", 0):
        return replace(closed, r_main=working.result.conditions.heat_flux(1) / flux)
    return replace(closed, r_main=_flux_resistance(working, so_far))


def _carry_temperatures(working: Working, temperatures: Sequence[float], *, last: int) -> list[float]:
    """Returns the student's own. Beyond the `last` face that counts, the outdoor air is right too."""
    own: list[float] = []
    for face, value in enumerate(temperatures):
        key = f"theta-{face}"
        if face > last:
            working.answer(key, "temperatures", working.result.conditions.outdoor_temperature, value)
        else:
            # Each may also have been reached from the one before.
            chained = [own[-1] + value - temperatures[face - 1]] if own else []
            working.answer(key, "temperatures", value, *chained)
        own.append(working.own(key, value, -LARGEST))
    return own


def _work_f_rsi(working: Working, so_far: UpToU) -> None:
    found, conditions = so_far.transmittance, working.result.conditions
    closed = found.closed
    r_thinnest = 1 / (found.u_thinnest - found.delta_u) + closed.share * (so_far.r_thinnest - closed.r_thinnest)
    own = replace(found, u_thinnest=1 / r_thinnest + so_far.delta_u if closed.taper else so_far.u)
    if conditions.loses_heat:
        working.answer(
            "f_rsi", "f_rsi", assess_surface(own, so_far.faces.rsi, conditions, None, working.result.edition).f_rsi
        )


def _by_flux(working: Working, stack: Stack, so_far: UpToU) -> list[float]:
    air = working.result.conditions
    crossed = accumulate((layer.resistance for layer in stack.layers), initial=so_far.faces.rsi)
    return [air.indoor_air_temperature - air.heat_flux(1 / stack.r_main) * each for each in crossed]


def _by_layer(layers: Sequence[LayerResult], stack: Stack, faces: Iterable[float]) -> list[float]:
    """At the inside surface and behind every layer. Nothing drops across one that does not count."""
    inside, *others = faces
    behind = {layer.index: value for layer, value in zip(stack.layers, others, strict=True)}
    found = [inside]
    for layer in layers:
        found.append(behind.get(layer.index, found[-1]))
    return found


def _with_drops(stack: Stack, faces: Sequence[float], conditions: DesignConditions) -> tuple[Stack, float] | None:
    """The stack and the Rsi that would give these temperatures; None unless they fall from one air to the other."""
    inside, outside = conditions.indoor_air_temperature, conditions.outdoor_temperature
    drops = [inside - faces[0], *(faces[layer.index] - faces[layer.index + 1] for layer in stack.layers)]
    if min(drops) < 0 or sum(drops) > inside - outside or not conditions.loses_heat:
        return None
    rsi, *resistances = (stack.r_main * drop / (inside - outside) for drop in drops)
    pairs = zip(stack.layers, resistances, strict=True)
    layers = tuple(replace(layer, main=replace(layer.main, resistance=resistance)) for layer, resistance in pairs)
    return replace(stack, layers=layers, r_layers=sum(resistances)), rsi


def _wet_layers(stack: Stack, day: DesignDay) -> list[LayerResult]:
    """Those that a zone lies in or touches, the one with the most of it first."""
    overlaps = [
        (round(min(end, layer.depth_mm + layer.thickness_mm) - max(start, layer.depth_mm), 6), layer)
        for layer in stack.layers
        for start, end in day.profile.zones_mm
    ]
    wet = sorted((pair for pair in overlaps if pair[0] >= -_TOUCHING_MM), key=lambda pair: -pair[0])
    return list({layer.index: layer for _mm, layer in wet}.values())


HEAT_FLUX = TaskStep(
    name=_("Heat flux"),
    ask=_ask_heat_flux,
    work=_work_heat_flux,
    givens=("temperatures",),
    rests_on_u=True,
    mistakes={
        "flux_with_delta_u": _("ΔU included in the heat flux"),
        "lost_sign": _("The minus of the outdoor temperature lost"),
        "times_r": _("Multiplied by RT instead of divided"),
    },
)
TEMPERATURES = TaskStep(
    name=_("Temperatures at the interfaces"),
    ask=_ask_temperatures,
    work=_work_design_day,
    hint=_("Use the same surface resistances as for R_{T}."),
    givens=("temperatures",),
    tolerance=within_kelvins,
    figure=lambda value, voice: voice.fixed(value, 2),
)
F_RSI = TaskStep(
    name=_("Temperature factor"),
    ask=_ask_f_rsi,
    work=_work_f_rsi,
    hint=_("From U, with R_{si} = %(rsi)s m²·K/W."),
    givens=("delta_u",),
    rests_on_u=True,
)
CONDENSATION = TaskStep(
    name=_("Condensation"),
    ask=_ask_condensation,
    hint=_("By Glaser’s method, with the same surface resistances as for R_{T}."),
    givens=("temperatures", "vapour"),
)
