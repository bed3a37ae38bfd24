"""Assemblies side by side, by the heat that a square metre of each lets through."""

from collections.abc import Sequence

from envelope.drawing.canvas import svg
from envelope.drawing.canvas.labels import shortened
from envelope.drawing.canvas.palette import stroke
from envelope.drawing.canvas.paper import WIDE
from envelope.drawing.canvas.svg import Box
from envelope.engine.assembly import AssemblyResult
from envelope.voice import Voice
from envelope.wording.assembly.names import assembly_title
from envelope.wording.figures import u_text

_MOST_BARS = 12
_ROW, _BAR, _LEFT, _FIGURES = 24, 14, 274, 56
_COLOUR = "#d9705a"


def losses_svg(results: Sequence[AssemblyResult], voice: Voice) -> str:
    """The greatest U comes first, and a stroke marks each one's required value."""
    known = sorted(((each.u, each) for each in results if each.u), key=lambda pair: -pair[0])[:_MOST_BARS]
    if not known:
        return ""
    per_unit = (WIDE.width - _LEFT - _FIGURES) / max(max(u, each.u_required or 0) for u, each in known)
    parts = []
    for step, (u, result) in enumerate(known):
        top = step * _ROW + (_ROW - _BAR) / 2
        parts += [
            svg.text(0, top + 11, shortened(assembly_title(result, voice), _LEFT - 8), "text", "start"),
            svg.rect(Box(_LEFT, top, _LEFT + u * per_unit, top + _BAR), f'fill="{_COLOUR}"'),
            svg.text(WIDE.width - 1, top + 11, u_text(result, voice), "text", "end", bold=True),
        ]
        if result.u_required:
            x = _LEFT + result.u_required * per_unit
            parts.append(svg.path(svg.trace([(x, top - 3), (x, top + _BAR + 3)]), stroke("text", 2)))
    return svg.document("losses", WIDE.width, len(known) * _ROW, voice.gettext("Where the heat goes"), parts)
