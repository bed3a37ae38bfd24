"""The steps from the layers to U and its verdict. Each starts from the one before, so they are worked together."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from classroom.marking.steps.framing import work_framing
from classroom.marking.steps.layers import work_layers
from classroom.marking.steps.limits import work_limits
from classroom.marking.steps.step import Question, Slip, TaskStep, UpToU, Working, as_in_tables
from classroom.marking.steps.taper import own_thinnest, work_taper
from classroom.marking.steps.window import work_window
from classroom.marking.tolerance import within_percent
from classroom.tasks.document import Task
from envelope.engine import AssemblyResult
from envelope.engine.document import Assembly
from envelope.engine.heat import (
    INSIDE_RESISTANCE,
    OUTSIDE_RESISTANCE,
    LayerResult,
    Surfaces,
    Transmittance,
    assess_surfaces,
    assess_transmittance,
)
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.figures import R_UNIT, U_UNIT
from envelope.wording.heat.facts import opening_symbol

_ALPHA_DIGITS = 4


def alpha_text(resistance: float, voice: Voice) -> str:
    """The coefficient of heat transfer that a task gives for this surface resistance."""
    return voice.plain(1 / resistance, _ALPHA_DIGITS)


def _ask_surfaces(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    yield Question("rsi", "surfaces", voice.gettext("Inside surface resistance"), "R_{si}", R_UNIT)
    yield Question("rse", "surfaces", voice.gettext("Outside surface resistance"), "R_{se}", R_UNIT)


def _ask_r_layers(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    label = voice.gettext("All layers, without surface resistances")
    yield Question("r_layers", "r_layers", label, "R" if result.framing else "ΣR", R_UNIT)


def _ask_r_total(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    yield Question("r_total", "r_total", voice.gettext("Total resistance"), "R_{T}", R_UNIT, headline=True)


def _ask_u(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    symbol = opening_symbol(result) if result.opening else "U"
    yield Question("u", "u", voice.gettext("U-value"), symbol, U_UNIT, headline=True)


def work_up_to_u(working: Working) -> UpToU | None:
    """Answers every step up to the verdict. None for a window or an empty assembly, which no later step suits."""
    result, slip = working.result, working.slip
    if result.opening:
        work_limits(working, work_window(working, result.opening))
        return None
    assembly = working.task.assembly.model_copy(update={"heat_flow": slip.heat_flow or result.surfaces.heat_flow})
    layers = work_layers(working, assembly)
    faces = _surfaces(working, assembly, layers)
    found = assess_transmittance(assembly, layers, faces)
    if found is None:
        return None
    closed = found.closed
    thinnest = _r_layers(working, found, faces, work_framing(working, closed))
    r_total = found.r_total + closed.share * (work_taper(working, closed, thinnest) - closed.r_total)
    r_total = working.carry("r_total", "r_total", r_total)
    delta_u = 0.0 if slip.code == "no_delta_u" else found.delta_u
    u = working.carry("u", "u", 1 / r_total + delta_u)
    return UpToU(
        layers, faces, found, own_thinnest(working, closed, thinnest), r_total, delta_u, u, work_limits(working, u)
    )


def _surfaces(working: Working, assembly: Assembly, layers: Sequence[LayerResult]) -> Surfaces:
    faces = assess_surfaces(assembly, layers)
    own = {}
    for key, value, slipped in (("rsi", faces.rsi, working.slip.rsi), ("rse", faces.rse, working.slip.rse)):
        # One can know a surface resistance and still leave it out of the sum.
        meant = value if slipped is None else slipped
        also, misses = [], []
        if working.task.gives_alphas and meant:
            also, misses = [1 / float(f"{1 / meant:.{_ALPHA_DIGITS}g}")], list(_alpha_misses(working, key))
        stated = working.carry(key, "surfaces", meant, *also, least=0, misses=misses)
        own[key] = stated if slipped is None else slipped
    return replace(faces, rsi=own["rsi"], rse=own["rse"])


def _alpha_misses(working: Working, key: str) -> Iterator[tuple[str, float]]:
    result = working.result
    own, other = (result.rsi, result.rse) if key == "rsi" else (result.rse, result.rsi)
    table = assess_surfaces(result.assembly.model_copy(update={"rsi": None, "rse": None}), result.layers)
    if own:
        yield "alpha_as_r", 1 / own
    yield from (("alphas_swapped", other), ("table_surfaces", getattr(table, key)))


def _as_surface(task: Task, typed: float, value: float) -> bool:
    """1/23 may be written 0.04, as tables have it."""
    return within_percent(task, typed, value, enough_decimals=2 if task.gives_alphas else None)


def has_r_layers(found: Transmittance) -> bool:
    """Whether R of the layers comes before RT. The mean by ISO 6946, a taper and slight ventilation give RT at once."""
    closed = found.closed
    return len(found.stacks) == 1 and not closed.taper and (closed.framing is None or closed.framing.method == "fokin")


def _r_layers(working: Working, found: Transmittance, faces: Surfaces, r_total: float) -> float:
    """RT by way of the student's own R of the layers."""
    if "r_layers" not in working.task.steps or not has_r_layers(found):
        return r_total
    r_surfaces = faces.rsi + faces.rse
    misses = [("with_surfaces", r_total)]
    if frame := found.closed.framing:
        bounds = working.own("r_upper", frame.fokin_upper), working.own("r_lower", frame.fokin_lower)
        misses.append(("plain_mean", sum(bounds) / 2))
    return r_surfaces + working.carry("r_layers", "r_layers", r_total - r_surfaces, misses=misses)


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


SURFACES = TaskStep(
    name=_("Surface resistances"),
    ask=_ask_surfaces,
    tolerance=_as_surface,
    figure=as_in_tables,
    mistakes={
        "alpha_as_r": _("α taken for the resistance, which is 1/α"),
        "alphas_swapped": _("αi and αe swapped"),
        "table_surfaces": _("The table’s resistance instead of the one from the given α"),
    },
)
R_LAYERS = TaskStep(
    name=_("Sum of the layers, ΣR"),
    ask=_ask_r_layers,
    rests_on_u=True,
    mistakes={
        "with_surfaces": _("Surface resistances included in R of the layers"),
        "plain_mean": _("The plain mean of the limits instead of Fokin’s"),
    },
)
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
