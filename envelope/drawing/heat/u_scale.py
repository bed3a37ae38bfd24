"""U among its limits. Every level gets the same length, so that close limits stay legible."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from envelope.drawing.canvas import svg
from envelope.drawing.canvas.labels import shortened, spread, text_width
from envelope.drawing.canvas.palette import LEVELS, fill, stroke
from envelope.drawing.canvas.svg import Box
from envelope.engine.assembly import AssemblyResult
from envelope.engine.rules import Edition, LevelName, ULimits
from envelope.voice import Voice, gettext_noop
from envelope.wording.figures import limit_text, u_figure
from envelope.wording.rules.edition import about_level, level_name

_WIDTH, _HEIGHT = 320, 62
_BAR = Box(0, 17, _WIDTH, 27)
_MARGIN = 7  # the pointer stays whole at either end
_GAP = 4  # between two names
_END_OF_SCALE = 2  # times the required value
_BEST_FIRST: tuple[LevelName, ...] = ("passive", "recommended", "required")
_LABEL = gettext_noop("U is %(u)s W/(m²·K), and the required value is %(required)s")
_NAMED_LABEL = gettext_noop("U is %(u)s W/(m²·K), and the level “%(name)s” ends at %(required)s")


def u_scale_svg(result: AssemblyResult, voice: Voice) -> str:
    u, limits = result.u, result.limits
    if u is None or limits is None:
        return ""
    levels = _levels_by_limit(limits)
    edges = [_WIDTH * step / (len(levels) + 1) for step in range(len(levels) + 2)]
    end = limits.required * _END_OF_SCALE

    def x_of(value: float) -> float:
        return float(np.interp(value, [0, *levels, end], [_MARGIN, *edges[1:-1], _WIDTH - _MARGIN]))

    found = result.transmittance
    bounds = (found.u_least, found.u_most) if found and found.outside_method else None
    least, most = bounds or (u, u)
    parts = [
        _bar(edges, [*(names[0] for names in levels.values()), "none"]),
        _limit_labels(edges[1:-1], levels, limits, result.edition, voice),
        _pointer(x_of(most), off_scale=most > end),
    ]
    shown = u_figure(most, result, voice)
    if bounds:
        shown = f"{u_figure(least, result, voice)}–{shown}"
        if x_of(most) - x_of(least) > 1:
            span = svg.path(svg.trace([(x_of(least), 5), (x_of(most), 5)]), stroke("text", 2))
            parts.append(svg.group("range", [span, _pointer(x_of(least), off_scale=False)]))
    label = about_level(
        result.edition, "required", _LABEL, _NAMED_LABEL, voice, u=shown, required=limit_text(limits.required, voice)
    )
    return svg.document("u-scale", _WIDTH, _HEIGHT, label, parts)


def _levels_by_limit(limits: ULimits) -> dict[float, list[LevelName]]:
    """Ascending, with the best level first where limits are equal. A level is never easier than the one below it."""
    recommended = min(limits.recommended, limits.required)
    passive = None if limits.passive is None else min(limits.passive, recommended)
    levels: dict[float, list[LevelName]] = {}
    for name, limit in zip(_BEST_FIRST, (passive, recommended, limits.required), strict=True):
        if limit is not None:
            levels.setdefault(limit, []).append(name)
    return levels


def _bar(edges: Sequence[float], levels: Sequence[str]) -> str:
    parts = []
    for (left, right), level in zip(pairwise(edges), levels, strict=True):
        # The hairline between levels keeps them apart in grey.
        box = Box(left + (left > 0) * 0.75, _BAR.top, right - (right < _WIDTH) * 0.75, _BAR.bottom)
        parts.append(svg.rect(box, f'class="level-{level}" rx="2.5" fill="{LEVELS[level]}"'))
    return svg.group("levels", parts)


def _limit_labels(
    edges: Sequence[float], levels: dict[float, list[LevelName]], limits: ULimits, edition: Edition, voice: Voice
) -> str:
    names = []
    for limit, each in levels.items():
        # A level entered as milder than the one before it begins at the same U, but its own limit is not equal.
        joint = " = " if all(getattr(limits, name) == limit for name in each) else ", "
        names.append(joint.join(level_name(edition, name, voice) for name in each))
    if sum(text_width(name) + _GAP for name in names) > _WIDTH:  # an own rule set's names may be long
        names = [shortened(name, _WIDTH / len(names) - _GAP) for name in names]
    centres = spread(edges, [text_width(name) + _GAP for name in names], 0, _WIDTH)
    parts = []
    for x, centre, limit, name in zip(edges, centres, levels, names, strict=True):
        parts += [svg.text(x, 42, limit_text(limit, voice), "text"), svg.text(centre, 56, name)]
    return svg.group("limits", parts)


def _pointer(x: float, *, off_scale: bool) -> str:
    corners = [(x - 5, 3), (x + 6, 9), (x - 5, 15)] if off_scale else [(x - 6, 4), (x, 15), (x + 6, 4)]
    return svg.group("pointer off-scale" if off_scale else "pointer", [svg.polygon(corners, fill("text"))])
