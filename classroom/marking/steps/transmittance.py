"""The steps from the layers to U and its verdict. Each starts from the one before, so they are worked together."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from classroom.marking.steps.layers import work_layers
from classroom.marking.steps.step import Question, Slip, TaskStep, UpToU, Working, significant_figures
from classroom.marking.tolerance import exactly
from classroom.tasks.document import Task
from envelope.engine import AssemblyResult
from envelope.engine.document import Assembly, TaperedLayer
from envelope.engine.heat import (
    INSIDE_RESISTANCE,
    OUTSIDE_RESISTANCE,
    AreaResult,
    LayerResult,
    Stack,
    Surfaces,
    assess_surfaces,
    assess_taper,
    assess_transmittance,
    fokin_mean,
    iso_mean,
    rectangle_u,
    triangle_u,
)
from envelope.engine.rules import ELEMENTS
from envelope.engine.verdicts import Verdict, at_most, decide
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.figures import R_UNIT, U_UNIT
from envelope.wording.lines import verdict_word
from envelope.wording.rules.edition import limit_title


def _ask_surfaces(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    yield Question("rsi", "surfaces", voice.gettext("Inside surface resistance"), "R_{si}", R_UNIT)
    yield Question("rse", "surfaces", voice.gettext("Outside surface resistance"), "R_{se}", R_UNIT)


def _ask_bounds(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    if task.assembly.method == "iso":
        upper = voice.gettext("Upper limit, with surface resistances"), "R′_{T}"
        lower = voice.gettext("Lower limit, with surface resistances"), "R″_{T}"
    else:
        upper = voice.gettext("Upper limit, without surface resistances"), "R′"
        lower = voice.gettext("Lower limit, without surface resistances"), "R″"
    yield Question("r_upper", "bounds", *upper, R_UNIT, headline=True)
    yield Question("r_lower", "bounds", *lower, R_UNIT, headline=True)


def _ask_areas(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    for layer in (each.layer for each in result.layers if isinstance(each.layer, TaperedLayer)):
        for count, area in enumerate(layer.areas, 1):
            name = area.name or voice.say(_("Area %(number)s"), number=count)
            label = voice.say(_("%(area)s, without ΔU"), area=name)
            yield Question(f"area-{count}", "tapered_areas", label, f"U_{{{count}}}", U_UNIT)


def _ask_r_total(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    yield Question("r_total", "r_total", voice.gettext("Total resistance"), "R_{T}", R_UNIT, headline=True)


def _ask_u(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    yield Question("u", "u", voice.gettext("U-value"), "U", U_UNIT, headline=True)


def _ask_verdict(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    yield Question("limit", "verdict", limit_title(result.edition, "required", voice), "U_{N}", U_UNIT)
    verdicts = tuple((verdict.value, verdict_word(verdict, voice)) for verdict in (Verdict.PASS, Verdict.FAIL))
    yield Question("verdict", "verdict", voice.gettext("Verdict on U"), choices=verdicts, headline=True)


def work_up_to_u(working: Working) -> UpToU | None:
    """Answers every step up to the verdict. None for a window or an empty assembly, which no later step suits."""
    result, slip = working.result, working.slip
    if result.opening:
        _verdict(working, working.carry("u", "u", result.opening.u))
        return None
    assembly = working.task.assembly.model_copy(update={"heat_flow": slip.heat_flow or result.surfaces.heat_flow})
    layers = work_layers(working, assembly)
    faces = _surfaces(working, assembly, layers)
    found = assess_transmittance(assembly, layers, faces)
    if found is None:
        return None
    closed = found.closed
    thinnest = _bounds(working, closed)
    r_total = found.r_total + closed.share * (_areas(working, closed, thinnest) - closed.r_total)
    r_total = working.carry("r_total", "r_total", r_total)
    delta_u = 0.0 if slip.code == "no_delta_u" else found.delta_u
    u = working.carry("u", "u", 1 / r_total + delta_u)
    return UpToU(layers, faces, found, thinnest, r_total, delta_u, u, _verdict(working, u))


def _surfaces(working: Working, assembly: Assembly, layers: Sequence[LayerResult]) -> Surfaces:
    faces = assess_surfaces(assembly, layers)
    own = {}
    for key, value, slipped in (("rsi", faces.rsi, working.slip.rsi), ("rse", faces.rse, working.slip.rse)):
        # One can know a surface resistance and still leave it out of the sum.
        stated = working.carry(key, "surfaces", value if slipped is None else slipped, least=0)
        own[key] = stated if slipped is None else slipped
    return replace(faces, rsi=own["rsi"], rse=own["rse"])


def _bounds(working: Working, stack: Stack) -> float:
    """RT with any framing combined, at a taper's thinnest point."""
    frame = stack.framing
    if frame is None:
        return stack.r_thinnest
    by_iso = frame.method == "iso"
    upper = working.carry("r_upper", "bounds", frame.r_upper if by_iso else frame.fokin_upper)
    lower = working.carry("r_lower", "bounds", frame.r_lower if by_iso else frame.fokin_lower)
    return iso_mean(upper, lower) if by_iso else frame.r_surfaces + fokin_mean(upper, lower)


def _areas(working: Working, stack: Stack, thinnest: float) -> float:
    """RT over the whole area."""
    frame = stack.framing
    taper = assess_taper(stack.layers, lambda added: thinnest + (frame.mean(added) - frame.r_total if frame else added))
    if taper is None:
        return thinnest
    conductivity = working.result.layers[taper.layer.index].conductivity
    if "taper" in working.slip.inverts and conductivity:
        taper = replace(taper, areas=tuple(_inverted(area, conductivity) for area in taper.areas))
    numbered = enumerate(taper.areas, 1)
    areas = (replace(area, u=working.carry(f"area-{number}", "tapered_areas", area.u)) for number, area in numbered)
    return replace(taper, areas=tuple(areas)).r_total


def _inverted(area: AreaResult, conductivity: float) -> AreaResult:
    """With λ/d for what the thicker corners add."""
    thinnest, *thicker = area.thickness_mm
    added = sorted(conductivity * 1000 / (mm - thinnest) if mm > thinnest else 0.0 for mm in thicker)
    return replace(area, u=rectangle_u(area.r0, *added) if len(added) == 1 else triangle_u(area.r0, *added))


def _verdict(working: Working, u: float) -> float | None:
    """Returns the required U."""
    limits = working.result.limits
    if limits is None:
        return None
    required = working.carry("limit", "verdict", limits.required)
    working.answer("verdict", "verdict", decide(at_most(u, required)).value)
    return required


def _slips(result: AssemblyResult) -> Iterator[Slip]:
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
    for element in ELEMENTS:
        if limits := result.edition.u_limits(element, result.weight, temperature):
            yield "wrong_row", limits.required
    yield from (("wrong_level", limit) for limit in (result.u_recommended, result.u_passive) if limit)


def _as_in_tables(value: float, voice: Voice) -> str:
    return voice.fixed(value, 2) if value and round(value, 2) == value else significant_figures(value, voice)


SURFACES = TaskStep(name=_("Surface resistances"), ask=_ask_surfaces, figure=_as_in_tables)
BOUNDS = TaskStep(name=_("Upper and lower limit"), ask=_ask_bounds)
TAPERED_AREAS = TaskStep(name=_("Tapered areas"), ask=_ask_areas)
R_TOTAL = TaskStep(name=_("Total resistance"), ask=_ask_r_total, rests_on_u=True)
U_VALUE = TaskStep(
    name=_("U-value"),
    ask=_ask_u,
    givens=("delta_u",),
    rests_on_u=True,
    mistakes={
        "no_delta_u": _("ΔU forgotten"),
        "no_surfaces": _("A surface resistance forgotten"),
        "wrong_direction": _("Resistance for the wrong direction of heat flow"),
        "wrong_side": _("Outside surface resistance for the wrong surroundings"),
        "beyond_cavity": _("Layers beyond the ventilated cavity counted"),
    },
    slips=_slips,
)
VERDICT = TaskStep(
    name=_("The limit and the verdict"),
    ask=_ask_verdict,
    givens=("delta_u", "limits"),
    rests_on_u=True,
    tolerance=exactly,
    figure=_as_in_tables,
    mistakes={
        "wrong_row": _("The limit from the wrong row of the table"),
        "wrong_level": _("The limit for another level than the required one"),
    },
)
