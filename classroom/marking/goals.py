"""Marking a design: one item for each goal."""

from functools import lru_cache
from typing import get_args

from classroom.marking.document import Item, Marking
from classroom.tasks.document import StepKind, Task
from classroom.tasks.structure import bare_faces
from classroom.tasks.unbuildable import has_slip
from envelope.engine import AssemblyResult
from envelope.engine.assembly import assess_assembly
from envelope.engine.document import Assembly, TaperedLayer
from envelope.engine.rules import Level
from envelope.engine.solver import never_solve
from envelope.engine.verdicts import Verdict, at_most, worst
from envelope.voice import gettext_noop as _

GOAL_NAMES: dict[str, str] = {
    "level": _("Level of U"),
    "checks": _("Every check passes"),
    "total_thickness": _("Greatest thickness"),
    "covered": _("The insulation is covered"),
}
COVERED, BARE = "covered", "bare"
UNBUILDABLE = "unbuildable"
DESIGN_MISTAKE_NAMES = {UNBUILDABLE: _("A layer that cannot be built so")}
_THERMAL = {"level", "checks"}
_LEVELS = get_args(Level)


def mark_design(task: Task, assembly: Assembly) -> Marking:
    """A goal that holds without any designing earns its share only beside one that does not."""
    items = _reached(task, assembly)
    if not (new := _open_goals(task)) or any(item.earns and item.key in new for item in items):
        return Marking.of(items)
    return Marking.of([_unearned(item) for item in items])


@lru_cache(maxsize=64)
def _open_goals(task: Task) -> frozenset[str]:
    return frozenset(item.key for item in _items(task, task.assembly) if not item.earns)


def _reached(task: Task, assembly: Assembly) -> list[Item]:
    """Being thin or covered is no merit in a design that meets no goal for heat and vapour."""
    items = _items(task, assembly)
    thermal = [item.earns for item in items if item.key in _THERMAL]
    return items if any(thermal) or not thermal else [_unearned(item) for item in items]


def _unearned(item: Item) -> Item:
    return item.model_copy(update={"outcome": "wrong"}) if item.earns else item


def greatest_thickness_mm(result: AssemblyResult) -> float:
    """Of all layers, with a tapered one at its thickest."""
    tapered = (each.layer for each in result.layers if isinstance(each.layer, TaperedLayer))
    return round(result.thickness_mm + sum(layer.thickest_mm - layer.thinnest_mm for layer in tapered), 6)


def _items(task: Task, assembly: Assembly) -> list[Item]:
    """Only the layers are the student's. The element, ΔU and the conditions stay the teacher's."""
    design = task.assembly.model_copy(update={"layers": assembly.layers})
    if task.assembly.opening:
        design = design.model_copy(update={"opening": assembly.opening})
    goals, result = task.goals, assess_assembly(design, task.settings, never_solve)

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
        items.append(item("total_thickness", "thickness", thickness, most, met=at_most(thickness, most)))
    if goals.covered:
        state = BARE if bare_faces(task, design) else COVERED
        # Each goal is filed under a step of its own, which gives it a whole share.
        items.append(item("covered", "surfaces", state, COVERED, met=state == COVERED))
    if has_slip(task, result):
        return [_unearned(each).model_copy(update={"mistake": UNBUILDABLE}) for each in items]
    return items


def _verdict(result: AssemblyResult) -> Verdict:
    """A check without a limit cannot fail, so it is no obstacle. Any other that is not assessed is one."""
    no_limit = {"u": result.limits is None, "f_rsi": result.surface is not None and result.surface.limit is None}
    verdicts = {name: getattr(result.checks, name) for name in result.applicable_checks}
    kept = (verdict for name, verdict in verdicts.items() if verdict is Verdict.FAIL or not no_limit.get(name))
    return worst((Verdict.PASS, *kept))
