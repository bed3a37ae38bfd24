"""The chapter of the solution on the thickness needed, which an ordinary worked calculation does not have."""

from classroom.marking import STEP_NAMES
from classroom.tasks.document import Task
from envelope import wording
from envelope.engine import AssemblyResult
from envelope.engine.heat import STEP_MM, u_curve
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.figures import U_UNIT, limit_text
from envelope.wording.worked.blocks import Block, Heading, Step, Topic
from envelope.wording.worked.pen import Pen


def sizing_chapters(task: Task, result: AssemblyResult, voice: Voice) -> list[Topic]:
    """U on both sides of the answer. Empty where the step is not asked."""
    found, pen = result.thickness_for, Pen(voice)
    if "thickness" not in task.steps or found is None or (needed := getattr(found, task.thickness_level)) is None:
        return []
    weight = found.recommended_weight or result.weight
    limit = getattr(result.limits_by_weight[weight], task.thickness_level)
    sizes = [needed - STEP_MM, needed] if needed else [0]
    trials = zip(sizes, u_curve(task.assembly, task.settings, found.layer, sizes), strict=True)
    blocks: list[Block] = [
        Heading(wording.layer_title(result.layers[found.layer], voice)),
        pen.note(_("U is worked out as above, with only this thickness changed, until it reaches the limit.")),
        pen.given(_("Limit to reach"), "U", limit_text(limit, voice), U_UNIT),
        *(Step(f"d = {mm}\N{NO-BREAK SPACE}mm", "U", "", "", pen.figure(u), U_UNIT) for mm, u in trials),
        pen.given(STEP_NAMES["thickness"], "d", str(needed), "mm"),
    ]
    return [Topic("thickness", voice.gettext(STEP_NAMES["thickness"]), tuple(blocks), ("u",), "calculation")]
