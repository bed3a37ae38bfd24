"""The steps that a calculation task can ask for. Each holds its questions, its working and its classic mistakes."""

from classroom.marking.steps import layers, moisture, thickness, transmittance
from classroom.marking.steps.step import Given, TaskStep
from classroom.tasks.document import StepKind, Task

# In the order of StepKind, which is the order in which they are asked and worked.
STEPS: dict[StepKind, TaskStep] = {
    "conductivity": layers.CONDUCTIVITY,
    "resistances": layers.RESISTANCES,
    "surfaces": transmittance.SURFACES,
    "bounds": transmittance.BOUNDS,
    "tapered_areas": transmittance.TAPERED_AREAS,
    "r_total": transmittance.R_TOTAL,
    "u": transmittance.U_VALUE,
    "verdict": transmittance.VERDICT,
    "temperatures": moisture.TEMPERATURES,
    "f_rsi": moisture.F_RSI,
    "condensation": moisture.CONDENSATION,
    "thickness": thickness.THICKNESS,
}
STEP_NAMES: dict[StepKind, str] = {kind: step.name for kind, step in STEPS.items()}
MISTAKE_NAMES: dict[str, str] = {code: name for step in STEPS.values() for code, name in step.mistakes.items()}


def needs(task: Task, given: Given) -> bool:
    """Whether a ticked step cannot be answered without it."""
    return any(given in STEPS[kind].givens for kind in task.steps)
