"""The steps that a calculation task can ask for. Each holds its questions, its working and its classic mistakes."""

from classroom.marking.steps import (
    choices,
    framing,
    house,
    layers,
    limits,
    moisture,
    room_air,
    taper,
    thickness,
    transmittance,
    window,
)
from classroom.marking.steps.step import Given, TaskStep
from classroom.tasks.document import StepKind, Task
from envelope.voice import gettext_noop as _

# As the teacher's page groups them. Together they are in the order of StepKind, in which they are asked and worked.
GROUPS: dict[str, dict[StepKind, TaskStep]] = {
    _("Layers and surfaces"): {
        "surcharge": choices.SURCHARGE,
        "penalty": choices.PENALTY,
        "conductivity": layers.CONDUCTIVITY,
        "resistances": layers.RESISTANCES,
        "surfaces": transmittance.SURFACES,
    },
    _("Framed layers"): {
        "fractions": framing.FRACTIONS,
        "sections": framing.SECTIONS,
        "mixed_layers": framing.MIXED_LAYERS,
        "bounds": framing.BOUNDS,
        "ratio": framing.RATIO,
    },
    _("Tapered layer"): {"taper_resistances": taper.TAPER_RESISTANCES, "tapered_areas": taper.TAPERED_AREAS},
    _("U and its limits"): {
        "glazing": window.GLAZING,
        "r_layers": transmittance.R_LAYERS,
        "r_total": transmittance.R_TOTAL,
        "u": transmittance.U_VALUE,
        "verdict": limits.VERDICT,
        "levels": limits.BETTER_LEVELS,
    },
    _("Temperatures and moisture"): {
        "heat_flux": moisture.HEAT_FLUX,
        "temperatures": moisture.TEMPERATURES,
        "dew_point": room_air.DEW_POINT,
        "f_rsi": moisture.F_RSI,
        "f_rsi_required": room_air.F_RSI_REQUIRED,
        "condensation": moisture.CONDENSATION,
    },
    _("Sizing the insulation"): {"thickness": thickness.THICKNESS},
    _("Whole envelope"): {
        "house_losses": house.LOSSES,
        "house_area": house.AREA,
        "heat_transfer": house.HEAT_TRANSFER,
        "mean_u": house.MEAN_U,
    },
}
STEPS: dict[StepKind, TaskStep] = {kind: step for group in GROUPS.values() for kind, step in group.items()}
STEP_NAMES: dict[StepKind, str] = {kind: step.name for kind, step in STEPS.items()}
MISTAKE_NAMES: dict[str, str] = {code: name for step in STEPS.values() for code, name in step.mistakes.items()}


def needs(task: Task, given: Given) -> bool:
    """Whether a ticked step or an own question cannot be answered without it."""
    return any(given in STEPS[kind].givens for kind in task.steps) or task.formulas_need(given)
