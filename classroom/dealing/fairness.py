"""Why a variant must not be dealt: it has no answer, or rounding would decide it."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from classroom.dealing.design_search import find_design
from classroom.marking.choosing import extremes
from classroom.marking.goals import mark_design
from classroom.marking.own.values import true_numbers
from classroom.marking.steps import STEP_NAMES, STEPS
from classroom.marking.steps.framing import RATIO_LIMIT
from classroom.marking.steps.step import Answer
from classroom.marking.steps.thickness import EDGE_MM
from classroom.marking.tolerance import coarsest, within_percent
from classroom.marking.working import solve
from classroom.tasks.document import Task
from envelope.engine import AssemblyResult
from envelope.engine.assembly import assess_assembly
from envelope.engine.heat import STEP_MM, Weighing, resized, u_curve, weigh
from envelope.engine.moisture import assess_design_day
from envelope.engine.verdicts import Verdict, at_most
from envelope.voice import Term, Voice
from envelope.voice import gettext_noop as _

REASONS: dict[str, str] = {
    "invalid": _("The values do not make a valid assembly."),
    "nothing_asked": _("No step or goal is ticked."),
    "no_answer": _("The step “%(step)s” has no answer for this assembly."),
    "no_value": _("The formula of one of your questions has no value."),
    "outside_method": _("The framing is metal, or its two limits lie too far apart for their mean to apply."),
    "near_u": _("U lies within rounding or the tolerance of its limit."),
    "near_level": _("U lies within rounding or the tolerance of one of its stricter limits."),
    "near_ratio": _("The ratio of the limits lies within rounding or the tolerance of 1.25."),
    "choice_decides": _("The choice of a surcharge or a penalty would decide a verdict."),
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
_VERDICTS = ("verdict", "best_level", "ratio_within", "f_rsi_verdict", "condenses")
_RESTING_ON_U = {"r_total", "u", "heat_flux", "f_rsi"}  # of the names in a formula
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
    """A task must be fair whatever the student chooses, so it is tried at the ends of each range too."""
    result, answers = solve(task)
    yield from _objections_to(task, result, answers)
    for chosen in extremes(task):
        own_result, own = solve(chosen)
        yield from _objections_to(chosen, own_result, own)
        if _verdicts(own) != _verdicts(answers):
            yield "choice_decides"


def _verdicts(answers: Mapping[str, Answer]) -> dict[str, float | str]:
    return {key: answers[key].value for key in _VERDICTS if key in answers}


def _objections_to(task: Task, result: AssemblyResult, answers: Mapping[str, Answer]) -> Iterator[str]:
    steps = set(task.steps)
    if not (steps or any(question.weight for question in task.asked)):
        yield "nothing_asked"
    yield from _about_formulas(task, result)
    yield from (step for step in task.steps if all(answer.step != step for answer in answers.values()))
    if any(STEPS[step].rests_on_u for step in steps) and result.transmittance and result.transmittance.outside_method:
        yield "outside_method"
    if steps & {"u", "verdict", "levels"} and _is_near(task, result.u, result.u_required):
        yield "near_u"
    if "levels" in steps:
        if any(_is_near(task, result.u, limit) for limit in (result.u_recommended, result.u_passive)):
            yield "near_level"
        if _is_near_weight(task, result, result.weighing):
            yield "near_weight"
    if ratio := answers.get("ratio"):
        ratios = [float(each) for each in (ratio.value, *ratio.also)]
        if any(_is_near(task, each, RATIO_LIMIT) for each in ratios) or min(ratios) <= RATIO_LIMIT < max(ratios):
            yield "near_ratio"
    if "f_rsi" in steps and result.surface and _is_near(task, result.f_rsi, result.surface.limit):
        yield "near_f_rsi"
    if "condensation" in steps:
        yield from _about_condensation(task, result)
    if "thickness" in steps:
        yield from _about_thickness(task, result)


def _about_formulas(task: Task, result: AssemblyResult) -> Iterator[str]:
    _numbers, faults = true_numbers(task, result)
    if faults:
        yield "no_value"
    rests_on_u = any(name.kind in _RESTING_ON_U for question in task.asked for name in question.names)
    if rests_on_u and result.transmittance and result.transmittance.outside_method:
        yield "outside_method"


def _is_near(task: Task, value: float | None, limit: float | None) -> bool:
    """Whether an answer that passes could lie on the limit, or on its other side."""
    if value is None or limit is None:
        return False
    return within_percent(task, limit, value) or at_most(coarsest(value), limit) != at_most(value, limit)


def _is_near_weight(task: Task, result: AssemblyResult, weighing: Weighing) -> bool:
    """For the recommended value, which alone can depend on it."""
    matters = result.element.recommended_light != result.element.recommended_heavy and not weighing.overridden
    margin = weighing.light_under * max(task.tolerance_percent, 1) / 100
    return matters and abs(weighing.mass - weighing.light_under) <= margin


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
    layers = list(result.layers)
    for mm in (layers[found.layer].thickness_mm, max(needed - STEP_MM, EDGE_MM), max(needed, EDGE_MM)):
        layers[found.layer] = resized(
            layers[found.layer], mm, result.surfaces.heat_flow, textbook=task.assembly.textbook
        )
        weighing = weigh(layers, task.assembly.weight, result.weighing.light_under)
        if level == "recommended" and _is_near_weight(task, result, weighing):
            yield "near_weight"
    if task.has_choices:
        return  # some choice always lies near a step, and there either side is right
    limit = getattr(result.limits_by_weight[found.recommended_weight or result.weight], level)
    if not needed:
        if _is_near(task, u_curve(task.assembly, task.settings, found.layer, [0])[0], limit):
            yield "near_thickness"
        return
    short, ample = u_curve(task.assembly, task.settings, found.layer, [needed - STEP_MM + EDGE_MM, needed - EDGE_MM])
    if at_most(short, limit) or not at_most(ample, limit):
        yield "near_thickness"
