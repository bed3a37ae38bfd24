"""Why a variant must not be dealt: it has no answer, or rounding would decide it."""

from collections.abc import Iterator
from dataclasses import replace

from classroom.dealing.design_search import find_design
from classroom.marking.goals import mark_design
from classroom.marking.steps import STEP_NAMES, STEPS
from classroom.marking.tolerance import coarsest, within_percent
from classroom.marking.working import solve
from classroom.tasks.document import Task
from envelope.engine import AssemblyResult
from envelope.engine.assembly import assess_assembly
from envelope.engine.heat import STEP_MM, resized, u_curve, weigh
from envelope.engine.moisture import assess_design_day
from envelope.engine.verdicts import Verdict, at_most
from envelope.voice import Term, Voice
from envelope.voice import gettext_noop as _

REASONS: dict[str, str] = {
    "invalid": _("The values do not make a valid assembly."),
    "nothing_asked": _("No step or goal is ticked."),
    "no_answer": _("The step “%(step)s” has no answer for this assembly."),
    "outside_method": _("The framing is metal, or its two limits lie too far apart for their mean to apply."),
    "near_u": _("U lies within rounding or the tolerance of its limit."),
    "near_f_rsi": _("The temperature factor lies within rounding or the tolerance of its limit."),
    "wet_surface": _("Water condenses on the inside surface, so the diffusion method does not apply."),
    "near_condensation": _("The assembly is on the edge of condensation."),
    "near_weight": _("The assembly is on the edge between light and heavy."),
    "near_thickness": _("The thickness needed lies within 1 mm of a step of 10 mm."),
    "locked_without_mu": _("A locked layer has neither μ nor sd, so no design can pass the check on condensation."),
    "cold_floor": _(
        "No design was found, and the floor does not pass on its contact temperature. Start from a floor with a warmer "
        "covering, or one whose room is not named."
    ),
    "already_met": _(
        "The starting build-up already meets every goal. Set a harder goal, or thinner insulation under Own numbers."
    ),
    "no_design": _("No design was found that meets the goals with the allowed materials and the locked layers."),
}
_EDGE_MM = 1
_HUMIDITY_PER_K = 5  # points of humidity that move the dew point about as far as one kelvin, in the cold
_LEAST_K = 0.1


def objection(variant: Task) -> str | None:
    """A key of REASONS, or the ticked step that has no answer."""
    if variant.kind == "calculate":
        return next(_objections(variant), None)
    goals = variant.goals
    if not (goals.level or goals.no_failed_check or goals.greatest_thickness_mm):
        return "nothing_asked"
    if mark_design(variant, variant.assembly).score == 1:
        return "already_met"
    if find_design(variant):
        return None
    result = assess_assembly(variant.assembly, variant.settings)
    if goals.no_failed_check and result.checks.contact not in {None, Verdict.PASS}:
        return "cold_floor"
    locked = (each for each in result.layers if each.counted and each.layer.id in variant.locked_layers)
    needs_mu = goals.no_failed_check and "condensation" in result.applicable_checks
    return "locked_without_mu" if needs_mu and any(each.sd_m is None for each in locked) else "no_design"


def say_objection(code: str, voice: Voice) -> str:
    steps = {str(step): name for step, name in STEP_NAMES.items()}
    return voice.say(REASONS["no_answer"], step=Term(steps[code])) if code in steps else voice.say(REASONS[code])


def _objections(task: Task) -> Iterator[str]:
    result, answers = solve(task)
    steps = set(task.steps)
    if not steps:
        yield "nothing_asked"
    yield from (step for step in task.steps if all(answer.step != step for answer in answers.values()))
    if any(STEPS[step].rests_on_u for step in steps) and result.transmittance and result.transmittance.outside_method:
        yield "outside_method"
    if steps & {"u", "verdict"} and _is_near(task, result.u, result.u_required):
        yield "near_u"
    if "f_rsi" in steps and result.surface and _is_near(task, result.f_rsi, result.surface.limit):
        yield "near_f_rsi"
    if "condensation" in steps:
        yield from _about_condensation(task, result)
    if "thickness" in steps:
        yield from _about_thickness(task, result)


def _is_near(task: Task, value: float | None, limit: float | None) -> bool:
    """Whether an answer that passes could lie on the limit, or on its other side."""
    if value is None or limit is None:
        return False
    return within_percent(task, limit, value) or at_most(coarsest(value), limit) != at_most(value, limit)


def _about_condensation(task: Task, result: AssemblyResult) -> Iterator[str]:
    if not (result.transmittance and result.design_day):
        return
    if result.design_day.wet_surface:
        yield "wet_surface"
    margin = _HUMIDITY_PER_K * max(task.tolerance_k, _LEAST_K)
    for shift in (-margin, margin):
        conditions = replace(result.conditions, indoor_humidity=max(result.conditions.indoor_humidity + shift, 0))
        if (
            assess_design_day(result.transmittance.closed, result.rsi, conditions).condenses
            != result.design_day.condenses
        ):
            yield "near_condensation"


def _about_thickness(task: Task, result: AssemblyResult) -> Iterator[str]:
    found, level = result.thickness_for, task.thickness_level
    if found is None or (needed := getattr(found, level)) is None:
        return
    light_under, element = result.weighing.light_under, result.element
    weight_matters = level == "recommended" and element.recommended_light != element.recommended_heavy
    margin = light_under * max(task.tolerance_percent, 1) / 100
    layers = list(result.layers)
    for mm in (layers[found.layer].thickness_mm, max(needed - STEP_MM, _EDGE_MM), max(needed, _EDGE_MM)):
        layers[found.layer] = resized(
            layers[found.layer], mm, result.surfaces.heat_flow, textbook=task.assembly.textbook
        )
        weighing = weigh(layers, task.assembly.weight, light_under)
        if weight_matters and not weighing.overridden and abs(weighing.mass - light_under) <= margin:
            yield "near_weight"
    limit = getattr(result.limits_by_weight[found.recommended_weight or result.weight], level)
    if not needed:
        if _is_near(task, u_curve(task.assembly, task.settings, found.layer, [0])[0], limit):
            yield "near_thickness"
        return
    short, ample = u_curve(task.assembly, task.settings, found.layer, [needed - STEP_MM + _EDGE_MM, needed - _EDGE_MM])
    if at_most(short, limit) or not at_most(ample, limit):
        yield "near_thickness"
