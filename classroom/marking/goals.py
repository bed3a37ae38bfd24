"""Marking a design: one item for each goal."""

from typing import get_args

from classroom.marking.document import Item, Marking
from classroom.tasks.document import Goals, StepKind, Task
from envelope.engine import AssemblyResult
from envelope.engine.assessment import assess_assembly
from envelope.engine.assessment.fields import never_solve
from envelope.engine.document import Assembly, TaperedLayer
from envelope.engine.rules.u_limits import Level, at_most
from envelope.engine.rules.verdict import Verdict, worst
from envelope.voice import gettext_noop as _

GOAL_NAMES: dict[str, str] = {
    "level": _("Level of U"),
    "checks": _("Every check passes"),
    "total_thickness": _("Greatest thickness"),
}
_LEVELS = get_args(Level)


def mark_design(task: Task, assembly: Assembly) -> Marking:
    """Only the layers are the student's. The element, ΔU and the conditions stay the teacher's."""
    design = task.assembly.model_copy(update={"layers": assembly.layers})
    if task.assembly.opening:
        design = design.model_copy(update={"opening": assembly.opening})
    return Marking.of(_items(task.goals, assess_assembly(design, task.settings, never_solve)))


def greatest_thickness_mm(result: AssemblyResult) -> float:
    """Of all layers, with a tapered one at its thickest."""
    tapered = (each.layer for each in result.layers if isinstance(each.layer, TaperedLayer))
    return round(result.thickness_mm + sum(layer.thickest_mm - layer.thinnest_mm for layer in tapered), 6)


def _items(goals: Goals, result: AssemblyResult) -> list[Item]:
    def item(key: str, step: StepKind, typed: object, expected: float | str | None, *, met: bool) -> Item:
        if result.u is None:
            return Item(key=key, step=step, expected=expected, outcome="blank")
        return Item(key=key, step=step, typed=str(typed), expected=expected, outcome="right" if met else "wrong")

    items = []
    if goals.level:
        u = result.transmittance.u_safe if result.transmittance else result.u
        met = _LEVELS.index(result.level or "none") >= _LEVELS.index(goals.level)
        items.append(item("level", "u", u, getattr(result.limits, goals.level, None), met=met))
    if goals.no_failed_check:
        verdict = _verdict(result)
        items.append(item("checks", "verdict", verdict.value, Verdict.PASS.value, met=verdict is Verdict.PASS))
    if (most := goals.greatest_thickness_mm) is not None:
        thickness = greatest_thickness_mm(result)
        # Or handing in the bare start would earn this share.
        has_merit = not items or any(each.earns for each in items)
        items.append(item("total_thickness", "thickness", thickness, most, met=has_merit and at_most(thickness, most)))
    return items


def _verdict(result: AssemblyResult) -> Verdict:
    """A check without a limit cannot fail, so it is no obstacle. Any other that is not assessed is one."""
    no_limit = {"u": result.limits is None, "f_rsi": result.surface is not None and result.surface.limit is None}
    verdicts = {name: getattr(result.checks, name) for name in result.applicable_checks}
    kept = (verdict for name, verdict in verdicts.items() if verdict is Verdict.FAIL or not no_limit.get(name))
    return worst((Verdict.PASS, *kept))
