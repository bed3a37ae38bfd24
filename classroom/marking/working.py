"""The calculation step by step, with the engine's functions, from the true values or from a student's own."""

from collections.abc import Iterator, Mapping
from contextlib import suppress

import numpy as np

from classroom.marking.steps import STEPS
from classroom.marking.steps.house import work_house
from classroom.marking.steps.step import NO_SLIP, Answer, Slip, Working
from classroom.marking.steps.transmittance import work_up_to_u
from classroom.tasks.document import STEP_KINDS, StepKind, Task
from envelope.engine import AssemblyResult
from envelope.engine.assembly import assess_assembly


def solve(task: Task) -> tuple[AssemblyResult, dict[str, Answer]]:
    """The true answers to the ticked steps."""
    result = assess_assembly(task.assembly, task.settings)
    return result, work_through(task, result, {})


def work_through(
    task: Task, result: AssemblyResult, own: Mapping[str, float], slip: Slip = NO_SLIP
) -> dict[str, Answer]:
    """What each ticked step comes to if the earlier ones are as in `own`. A step that has no answer is left out."""
    working = Working(task, result, own, slip)
    # Absurd answers can overflow, or leave a logarithm without a value.
    with np.errstate(all="raise", under="ignore"), suppress(ArithmeticError, ValueError):
        if task.house:
            work_house(working, task.house)
        elif so_far := work_up_to_u(working):
            for step in STEPS.values():
                if step.work:
                    step.work(working, so_far)
    return working.answers if task.kind == "calculate" else {}


def as_far_as(task: Task, step: StepKind) -> Task:
    """Without the slow steps that an answer to this one has no need of."""
    is_early = STEP_KINDS.index(step) < STEP_KINDS.index("temperatures")
    slow = {"thickness", *(("temperatures", "condensation") if is_early else ())} - {step}
    return task.model_copy(update={"steps": tuple(each for each in task.steps if each not in slow)})


def slips(result: AssemblyResult) -> Iterator[Slip]:
    """Those of every step, ticked or not, since a mistake shows in the later answers too."""
    for step in STEPS.values():
        if step.slips and result.layers:
            yield from step.slips(result)
