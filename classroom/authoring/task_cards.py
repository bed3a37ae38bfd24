"""What the teacher's page shows of the steps to tick, and of a window's or a house's figures."""

from classroom.marking import applicable_steps, needs
from classroom.marking.own.judging import is_temperature
from classroom.marking.steps import GROUPS
from classroom.marking.steps.house import row_title
from classroom.marking.steps.transmittance import alpha_text
from classroom.marking.tolerance import within_kelvins
from classroom.tasks.document import Task
from classroom.tasks.figures import ROW_FIGURES, WINDOW_FIGURES, is_glazed
from envelope.engine import AssemblyResult
from envelope.voice import Voice
from envelope.web.live.inputs import Data, Text
from envelope.web.live.paths import input_at
from envelope.web.live.scope import Scope
from envelope.web.templatetags.symbols import subscripts

Figures = list[tuple[str, str, Text, str, Scope]]  # each one's key, label, unit, spoken label, and how it varies


def task_cards(task: Task, result: AssemblyResult, scope: Scope, voice: Voice) -> Data:
    offered = {*applicable_steps(task), *task.steps}  # a ticked step must stay within reach
    groups = ((name, [f"task.asks_{kind}" for kind in steps if kind in offered]) for name, steps in GROUPS.items())
    ticked = (step for steps in GROUPS.values() for kind, step in steps.items() if kind in task.steps)
    return {
        "step_groups": [(voice.gettext(name), inputs) for name, inputs in groups if inputs],
        "asks_temperatures": any(step.tolerance is within_kelvins for step in ticked)
        or any(map(is_temperature, task.asked)),
        "asks_humidity": needs(task, "humidity") or needs(task, "vapour"),
        "indoor_humidity": voice.plain(result.conditions.indoor_humidity),
        "usual_alphas": [alpha_text(each, voice) if each else "" for each in (result.rsi, result.rse)],
        "figure_groups": _figure_groups(task, scope, voice),
    }


def _figure_groups(task: Task, scope: Scope, voice: Voice) -> list[tuple[Scope, str, Figures]]:
    if is_glazed(task.assembly):
        holder = scope.at("task.assembly.opening")
        return [(holder, "", _figures(holder, scope.at("window"), WINDOW_FIGURES))]
    if task.house is None:
        return []
    rows = zip(task.house.rows, scope.each("task.house.rows"), scope.each("house_rows"), strict=True)
    return [
        (holder, row_title(number, row, voice), _figures(holder, numbers, ROW_FIGURES))
        for number, (row, holder, numbers) in enumerate(rows, 1)
    ]


def _figures(holder: Scope, numbers: Scope, keys: tuple[str, ...]) -> Figures:
    specs = {what: input_at(holder.table, holder.data, holder.name(what)) for what in keys}
    return [
        (what, subscripts(str(spec.label)), spec.unit, spec.plain_label, numbers.at(what))
        for what, spec in specs.items()
    ]
