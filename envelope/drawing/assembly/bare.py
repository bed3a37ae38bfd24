"""The build-up as it is set in an exercise: no temperatures, no condensation, and no hint of which layers count."""

from dataclasses import replace

from envelope.drawing.canvas.paper import NARROW, WIDE, Paper
from envelope.drawing.heat.chart import sheet_by_depth
from envelope.drawing.heat.framing import framing_svg
from envelope.drawing.heat.section import plain_section
from envelope.drawing.heat.taper import taper_svg
from envelope.engine.assembly import AssemblyResult
from envelope.engine.document import TaperedLayer
from envelope.engine.heat import LayerResult
from envelope.voice import Voice


def bare_svgs(result: AssemblyResult, voice: Voice, *, prefix: str = "b", paper: Paper = WIDE) -> tuple[str, ...]:
    """The section, and the framing and the tapered areas where there are any."""
    if not result.layers:
        return ()
    bare = replace(result, layers=tuple(map(_as_laid, result.layers)))
    roomy = paper if paper.width >= NARROW.width else NARROW  # the dimensions fit on nothing narrower
    drawings = (
        plain_section(sheet_by_depth(bare, voice, paper, charted=False), paper, f"{prefix}s"),
        framing_svg(bare, voice, prefix=f"{prefix}f", paper=roomy),
        taper_svg(bare, voice, prefix=f"{prefix}t", paper=roomy),
    )
    return tuple(filter(None, drawings))


def _as_laid(each: LayerResult) -> LayerResult:
    thickness_mm = each.thickness_mm if isinstance(each.layer, TaperedLayer) else each.layer.thickness_mm
    return replace(each, excluded=None, thickness_mm=thickness_mm)
