"""The worked solution of a task: the engine's, as far as the ticked steps go, and the chapters that only a task has."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from classroom.marking import STEP_NAMES
from classroom.marking.steps.choices import choices_of
from classroom.marking.steps.house import row_title
from classroom.marking.steps.transmittance import alpha_text
from classroom.tasks.document import StepKind, Task
from envelope import wording
from envelope.engine import AssemblyResult
from envelope.engine.building import Sums
from envelope.engine.heat import STEP_MM, u_curve
from envelope.engine.moisture import AT_FREEZING_PA, OVER_ICE, OVER_WATER
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.figures import U_UNIT, limit_text
from envelope.wording.worked.blocks import Block, Heading, Step, Topic
from envelope.wording.worked.pen import Pen, term, total


def chapters_of(task: Task, result: AssemblyResult, voice: Voice) -> list[Topic]:
    pen, asked = Pen(voice), {"u", *task.steps}
    topics = [each for each in wording.worked_solution(result, voice) if asked.intersection(each.leads_to)]
    topics = [replace(each, blocks=tuple(_as_set(task, result, each, pen))) for each in topics]
    for step, write in _OWN_CHAPTERS.items():
        if blocks := tuple(write(task, result, pen)):
            topics.append(Topic(step, voice.gettext(STEP_NAMES[step]), blocks, ("u",), "calculation"))
    return topics


def _as_set(task: Task, result: AssemblyResult, topic: Topic, pen: Pen) -> Iterator[Block]:
    """With what the task leaves to the student, which the engine takes for stated."""
    if topic.key == "layers" and choices_of(task, result):
        yield pen.note(
            _(
                "This solution follows your own choices. Where you made none in range, it takes one that is. "
                "Another choice gives other numbers, which are just as right."
            )
        )
    alphas = {"R_{si}": "α_{i}", "R_{se}": "α_{e}"} if task.gives_alphas and topic.key == "resistance" else {}
    for block in topic.blocks:
        if isinstance(block, Step) and (alpha := alphas.pop(block.symbol, None)):
            resistance = result.rsi if block.symbol == "R_{si}" else result.rse
            if resistance:
                yield replace(block, formula=f"1/{alpha}", numbers=f"1/{alpha_text(resistance, pen.voice)}", note="")
                continue
        yield block


def _heat_flux(task: Task, result: AssemblyResult, pen: Pen) -> Iterator[Block]:
    """The chapter on temperatures has it already, unless its main section is not the whole assembly."""
    found, air = result.transmittance, result.conditions
    if "heat_flux" not in task.steps or found is None:
        return
    if {"temperatures", "condensation"} & set(task.steps) and found.closed.r_main == found.r_total:
        return
    inside, outside = pen.exact(air.indoor_air_temperature), term(pen.exact(air.outdoor_temperature))
    numbers, flux = f"({inside} − {outside})/{pen.r(found.r_total)}", pen.figure(air.heat_flux(found.u_base), 4, 2)
    yield pen.step(_("Over the whole area, without ΔU"), "q", "(θ_{ai} − θ_{e})/R_{T}", numbers, flux, "W/m²")


def _dew_point(task: Task, result: AssemblyResult, pen: Pen) -> Iterator[Block]:
    if "dew_point" not in task.steps:
        return
    air = result.conditions
    saturation, pressure = (pen.voice.fixed(each, 1) for each in (air.indoor_saturation, air.indoor_pressure))
    a, b = OVER_WATER if air.indoor_air_temperature >= 0 else OVER_ICE
    pattern = f"{AT_FREEZING_PA} · exp({a} · {{0}}/({b} + {{0}}))"
    formula, numbers = map(pattern.format, ("θ_{ai}", term(pen.exact(air.indoor_air_temperature))))
    yield pen.step(_("Saturation pressure of the indoor air"), "p_{sat}", formula, numbers, saturation, "Pa")
    numbers = f"{pen.exact(min(air.indoor_humidity + air.humidity_margin, 100))}/100 · {saturation}"
    formula = "(φ_{i} + Δφ_{i})/100 · p_{sat}"
    yield pen.step(_("Vapour pressure of the indoor air"), "p_{i}", formula, numbers, pressure, "Pa")
    a, b = OVER_WATER if air.indoor_pressure >= AT_FREEZING_PA else OVER_ICE
    pattern = f"{b} · ln({{0}}/{AT_FREEZING_PA})/({a} − ln({{0}}/{AT_FREEZING_PA}))"
    formula, numbers = map(pattern.format, ("p_{i}", pressure))
    yield pen.step(STEP_NAMES["dew_point"], "θ_{w}", formula, numbers, pen.voice.fixed(air.dew_point, 2), "°C")


def _sizing(task: Task, result: AssemblyResult, pen: Pen) -> Iterator[Block]:
    """U on both sides of the answer."""
    found = result.thickness_for if "thickness" in task.steps else None
    if found is None or (needed := getattr(found, task.thickness_level)) is None:
        return
    weight = found.recommended_weight or result.weight
    limit = getattr(result.limits_by_weight[weight], task.thickness_level)
    sizes = [needed - STEP_MM, needed] if needed else [0]
    trials = zip(sizes, u_curve(task.assembly, task.settings, found.layer, sizes), strict=True)
    yield Heading(wording.layer_title(result.layers[found.layer], pen.voice))
    yield pen.note(_("U is worked out as above, with only this thickness changed, until it reaches the limit."))
    yield pen.given(_("Limit to reach"), "U", limit_text(limit, pen.voice), U_UNIT)
    yield from (Step(f"d = {mm}\N{NO-BREAK SPACE}mm", "U", "", "", pen.figure(u), U_UNIT) for mm, u in trials)
    yield pen.given(STEP_NAMES["thickness"], "d", str(needed), "mm")


def _house(task: Task, result: AssemblyResult, pen: Pen) -> Iterator[Block]:
    house = task.house
    if house is None or not house.counted:
        return
    for number, row in enumerate(house.rows, 1):
        numbers = " · ".join(map(pen.exact, (row.area_m2, row.u, row.b)))
        note = "" if row.b else pen.say(_("With b = 0 it is no part of the envelope."))
        title, loss = row_title(number, row, pen.voice), pen.exact(row.heat_transfer)
        yield Step(title, f"H_{{{number}}}", "A · U · b", numbers, loss, "W/K", note)
    area = pen.exact(house.area_m2)
    yield pen.step(
        STEP_NAMES["house_area"], "A", "ΣA_{j}", total(pen.exact(row.area_m2) for row in house.counted), area, "m²"
    )
    sums = Sums(sum(row.heat_transfer for row in house.rows), 0, house.delta_u * house.area_m2)
    numbers = total((*(pen.exact(row.heat_transfer) for row in house.counted), f"{pen.exact(house.delta_u)} · {area}"))
    heat_transfer = pen.exact(sums.total)
    yield pen.step(STEP_NAMES["heat_transfer"], "H_{T}", "ΣH_{j} + ΔU · A", numbers, heat_transfer, "W/K")
    mean = pen.figure(sums.total / house.area_m2)
    yield pen.step(STEP_NAMES["mean_u"], "U_{em}", "H_{T}/A", f"{heat_transfer}/{area}", mean, U_UNIT)


_OWN_CHAPTERS: dict[StepKind, Callable[[Task, AssemblyResult, Pen], Iterator[Block]]] = {
    "heat_flux": _heat_flux,
    "dew_point": _dew_point,
    "thickness": _sizing,
    "mean_u": _house,
}
