"""The steps on a tapered layer: R0, R1 and R2 of each area, and its U."""

from collections.abc import Iterator
from dataclasses import replace
from math import e, log10

from classroom.marking.steps.step import Question, TaskStep, Working
from classroom.tasks.document import Task
from envelope.engine import AssemblyResult
from envelope.engine.document import TaperedLayer
from envelope.engine.heat import AreaResult, Stack, Taper, assess_taper, rectangle_u, triangle_u
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.figures import R_UNIT, U_UNIT

_CORNERS = (
    _("%(area)s: total at its thinnest corner"),
    _("%(area)s: added at the middle corner"),
    _("%(area)s: added at the thickest corner"),
)


def _area_names(result: AssemblyResult, voice: Voice) -> Iterator[tuple[int, str]]:
    for layer in (each.layer for each in result.layers if isinstance(each.layer, TaperedLayer)):
        for number, area in enumerate(layer.areas, 1):
            yield number, area.name or voice.say(_("Area %(number)s"), number=number)


def _ask_resistances(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    for number, name in _area_names(result, voice):
        for corner, label in enumerate(_CORNERS):
            symbol = f"R_{{{corner},{number}}}"
            yield Question(f"r{corner}-{number}", "taper_resistances", voice.say(label, area=name), symbol, R_UNIT)


def _ask_areas(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    for number, name in _area_names(result, voice):
        label = voice.say(_("%(area)s, without ΔU"), area=name)
        yield Question(f"area-{number}", "tapered_areas", label, f"U_{{{number}}}", U_UNIT)


def work_taper(working: Working, stack: Stack, thinnest: float) -> float:
    """RT over the whole area."""
    frame = stack.framing
    taper = assess_taper(stack.layers, lambda added: thinnest + (frame.mean(added) - frame.r_total if frame else added))
    if taper is None:
        return thinnest
    conductivity = working.result.layers[taper.layer.index].conductivity
    if "taper" in working.slip.inverts and conductivity:
        taper = replace(taper, areas=tuple(_inverted(area, conductivity) for area in taper.areas))
    by_corners = "taper_resistances" in working.task.steps
    areas = []
    for number, area in enumerate(_own_corners(working, taper) if by_corners else taper.areas, 1):
        misses = _formula_misses(area) if by_corners else ()
        areas.append(replace(area, u=working.carry(f"area-{number}", "tapered_areas", area.u, misses=misses)))
    return replace(taper, areas=tuple(areas)).r_total


def own_thinnest(working: Working, stack: Stack, thinnest: float) -> float:
    """RT at the thinnest point, which is R0 of the first area that reaches it."""
    if stack.taper is None:
        return thinnest
    least = [area.thickness_mm[0] for area in stack.taper.areas]
    return working.own(f"r0-{least.index(min(least)) + 1}", thinnest)


def _with_corners(area: AreaResult, r0: float, r1: float | None, r2: float) -> AreaResult:
    return replace(area, r0=r0, r1=r1, r2=r2, u=rectangle_u(r0, r2) if r1 is None else triangle_u(r0, r1, r2))


def _inverted(area: AreaResult, conductivity: float) -> AreaResult:
    """With λ/d for what the thicker corners add."""
    thinnest, *thicker = area.thickness_mm
    added = sorted(conductivity * 1000 / (mm - thinnest) if mm > thinnest else 0.0 for mm in thicker)
    return _with_corners(area, area.r0, added[0] if len(added) > 1 else None, added[-1])


def _own_corners(working: Working, taper: Taper) -> list[AreaResult]:
    """An error may be copied from the first area: all R0 share the other layers, and areas often share a value."""
    per_mm = 1 / 1000 / (taper.layer.conductivity or 1)
    first: dict[tuple[bool, float], float] = {}

    def carry(key: str, value: float, miss: tuple[str, float], *also: float) -> float:
        is_total = key.startswith("r0")
        same = (is_total, round(value, 9))
        own = working.carry(key, "taper_resistances", value, first.get(same, value), *also, misses=[miss])
        first.setdefault(same, own)
        return own

    found: list[AreaResult] = []
    for number, area in enumerate(taper.areas, 1):
        thin_end = area.thickness_mm[0] * per_mm
        chained = [found[0].r0 + area.r0 - taper.areas[0].r0] if found else []
        r0 = carry(f"r0-{number}", area.r0, ("no_thin_end", area.r0 - thin_end), *chained)
        r2 = carry(f"r2-{number}", area.r2, ("whole_thickness", area.r2 + thin_end))
        r1 = r2 if area.shape == "thin_corner" else area.r1
        if area.shape == "three_thicknesses" and area.r1:
            r1 = carry(f"r1-{number}", area.r1, ("whole_thickness", area.r1 + thin_end))
        found.append(_with_corners(area, r0, r1, r2))
    return found


def _formula_misses(area: AreaResult) -> Iterator[tuple[str, float]]:
    r0, r2 = area.r0, area.r2
    yield "mean_thickness", 1 / (r0 + (r2 / 2 if area.r1 is None else (area.r1 + r2) / 3))
    yield from (("wrong_shape", u) for u in (rectangle_u(r0, r2), triangle_u(r0, 0, r2), triangle_u(r0, r2, r2)))
    if area.r1 is None:
        yield "common_logarithm", area.u * log10(e)


TAPER_RESISTANCES = TaskStep(
    name=_("R0, R1 and R2 of each area"),
    ask=_ask_resistances,
    hint=_("R_{0} includes the surface resistances and the tapered layer’s thinnest part."),
    mistakes={
        "no_thin_end": _("The thinnest part of the taper left out of R0"),
        "whole_thickness": _("The corner’s whole thickness instead of what it adds"),
    },
)
TAPERED_AREAS = TaskStep(
    name=_("Tapered areas"),
    ask=_ask_areas,
    mistakes={
        "mean_thickness": _("The mean thickness instead of the formula for a taper"),
        "wrong_shape": _("The formula for another shape of area"),
        "common_logarithm": _("log instead of ln"),
    },
)
