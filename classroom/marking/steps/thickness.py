"""The step on the thickness needed: the engine's search for it, run on a student's values."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from classroom.marking.steps.naming import numbered_title
from classroom.marking.steps.step import Question, TaskStep, UpToU, Working
from classroom.marking.tolerance import exactly, within_percent
from classroom.tasks.document import Level, Task
from envelope.engine import AssemblyResult
from envelope.engine.document import FramedLayer, Layer
from envelope.engine.heat import LayerResult, PartResult, Surfaces, can_be_sized, find_thicknesses, main_insulation
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.rules.edition import about_level

EDGE_MM = 1  # a thickness this near a step of 10 mm could be rounded to either side
_ROUNDING_R = 0.01  # m²·K/W that a sum of rounded resistances can be off
_LABELS: dict[Level, str] = {
    "required": _("%(layer)s: least thickness for the required U, in steps of 10 mm"),
    "recommended": _("%(layer)s: least thickness for the recommended U, in steps of 10 mm"),
    "passive": _("%(layer)s: least thickness for the passive-house U, in steps of 10 mm"),
}
_NAMED_LABEL = _("%(layer)s: least thickness for the level “%(name)s”, in steps of 10 mm")


def _ask(task: Task, result: AssemblyResult, voice: Voice) -> Iterator[Question]:
    if sized := _sized_layer(result):
        level, layer = task.thickness_level, numbered_title(sized, voice)
        label = about_level(result.edition, level, _LABELS[level], _NAMED_LABEL, voice, layer=layer)
        yield Question("thickness", "thickness", label, "d", "mm", headline=True)


def _work(working: Working, so_far: UpToU) -> None:
    task, result, found = working.task, working.result, so_far.transmittance
    if "thickness" not in task.steps or (layer := _sized_layer(result)) is None:
        return
    # What the student lost or gained in RT and in U stays so at any thickness, but their rounding of U does not.
    meant = (each for each in (so_far.delta_u, 0.0) if within_percent(task, so_far.u, 1 / so_far.r_total + each))
    u_shift = next(meant, so_far.u - 1 / so_far.r_total) - found.delta_u
    rse = so_far.faces.rse + so_far.r_total - found.r_total
    # The true value is never dealt on the edge of a step, but a student's own may lie there.
    offsets: list[float] = [0, -_ROUNDING_R, _ROUNDING_R] if working.typed and not working.slip.code else [0]
    # So may the value for any one of the choices that a task allows, and dealing cannot avoid them all.
    if task.has_choices and layer.conductivity and not working.slip.code:
        edge = EDGE_MM / 1000 / layer.conductivity
        offsets += [-edge, edge]
    needed, *near = (
        _thickness_needed(result, so_far.layers, faces, layer.index, task.thickness_level, so_far.limits, u_shift)
        for faces in (replace(so_far.faces, rse=rse + off) for off in offsets)
    )
    if needed is not None:
        working.answer("thickness", "thickness", float(needed), *(float(mm) for mm in near if mm is not None))


def _sized_layer(result: AssemblyResult) -> LayerResult | None:
    candidates = [layer for layer in result.layers if can_be_sized(layer)]
    return main_insulation(candidates) if candidates else None


def _thickness_needed(
    result: AssemblyResult,
    layers: Sequence[LayerResult],
    faces: Surfaces,
    index: int,
    level: Level,
    own_limits: Mapping[Level, float],
    u_shift: float,
) -> int | None:
    """`u_shift` is what the student's U has more than it should."""
    if not result.limits:
        return None
    own = {level: own_limits[level]} if level in own_limits else {}
    limits = {
        weight: replace(
            each,
            required=own.get("required", each.required) - u_shift,
            recommended=own.get("recommended", each.recommended) - u_shift,
            passive=None if each.passive is None else own.get("passive", each.passive) - u_shift,
        )
        for weight, each in result.limits_by_weight.items()
    }
    stated = [replace(layer, layer=_with_own_conductivity(layer)) for layer in layers]
    changes = {"layers": tuple(each.layer for each in stated)}
    surfaces = {"rsi": faces.rsi, "rse": faces.rse} if abs(faces.rse - result.rse) > 1e-9 else {"rsi": faces.rsi}
    assembly = result.assembly.model_copy(update=changes | surfaces)
    found = find_thicknesses(assembly, stated, limits, result.weighing.light_under, index)
    needed: int | None = getattr(found, level, None)
    return needed


def _with_own_conductivity(each: LayerResult) -> Layer:
    if isinstance(layer := each.layer, FramedLayer):
        pairs = zip(layer.parts, each.parts, strict=True)
        return layer.model_copy(update={"parts": tuple(part.model_copy(update=_stated(own)) for part, own in pairs)})
    return layer.model_copy(update=_stated(each.main))


def _stated(part: PartResult) -> dict[str, object]:
    if not (part.material and part.steps):
        return {}
    values = {"conductivity": part.steps.used, "declared_conductivity": None, "surcharge_percent": None}
    return {"material": part.material.model_copy(update=values), "bridge_penalties": ()}


THICKNESS = TaskStep(
    name=_("Thickness needed"),
    ask=_ask,
    work=_work,
    givens=("delta_u", "limits"),
    rests_on_u=True,
    tolerance=exactly,
    figure=lambda value, voice: voice.plain(value),
)
