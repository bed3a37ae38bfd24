"""U against the thickness of one layer, with the limits and the thickness that reaches each."""

from collections.abc import Sequence
from itertools import pairwise
from math import isfinite
from typing import NamedTuple

from envelope import wording
from envelope.drawing.canvas import svg
from envelope.drawing.canvas.axes import Scale, bottom_axis, value_axis
from envelope.drawing.canvas.labels import Placer, text_width
from envelope.drawing.canvas.palette import LEVELS, fill, stroke
from envelope.drawing.canvas.paper import WIDE, Paper
from envelope.drawing.canvas.svg import Box, Point
from envelope.drawing.heat import chart, words
from envelope.engine.assembly import AssemblyResult
from envelope.engine.document import FramedLayer, SolidLayer
from envelope.engine.heat import THICKEST_MM, ThicknessFor
from envelope.engine.rules import Edition, LevelName
from envelope.voice import Voice, gettext_noop
from envelope.wording.figures import limit_text, u_figure
from envelope.wording.rules.edition import level_name

_TOP, _BOTTOM = 26, 226
_ROW = 17
_HEADROOM = 2  # times the required value; a thin layer's U would press the limits together
_DASHES: dict[LevelName, str] = {"required": "", "recommended": "7 3", "passive": "2 3"}
_LABEL = gettext_noop("U against the thickness of %(layer)s")
_NOW = gettext_noop("now %(thickness)s mm, U = %(u)s")
_FROM = gettext_noop("from %(thickness)s mm")
_NOT_NEEDED = gettext_noop("even without this layer")
_OUT_OF_REACH = gettext_noop("not even with %(thickness)s mm")


class _Target(NamedTuple):
    level: LevelName
    limit: float
    thickness_mm: int | None


def thickness_svg(
    curve: Sequence[tuple[float, float]],
    result: AssemblyResult,
    layer: int,
    hints: ThicknessFor,
    voice: Voice,
    *,
    paper: Paper = WIDE,
    prefix: str = "k",
) -> str:
    """`curve` holds (mm, U) pairs from `u_curve`."""
    points = sorted({mm: u for mm, u in curve if isfinite(u)}.items())
    each = result.layers[layer]
    if len(points) < 2 or result.transmittance is None or not isinstance(each.layer, SolidLayer | FramedLayer):
        return ""
    now_mm, now_u = each.layer.thickness_mm, result.transmittance.u_safe
    targets = _targets(result, hints)
    reached = [target for target in targets if target.thickness_mm]
    plot = Box(paper.plot_left - 14, _TOP, paper.plot_right - 14, _BOTTOM)
    across = Scale(0, max(points[-1][0], now_mm), plot.left, plot.right)
    up = Scale(0, max([1.6 * now_u, *(_HEADROOM * target.limit for target in targets)]), plot.bottom, plot.top)
    runs = [[(across(mm), up(u)) for mm, u in run] for run in _below(points, up.most)]
    marks = [(across(each.thickness_mm or 0), up(each.limit), each.level) for each in reached]
    marks = [mark for mark in marks if mark[0] <= plot.right]
    drops = [[(x, y), (x, plot.bottom)] for x, y, _level in marks]
    lines = [[(plot.left, up(target.limit)), (plot.right, up(target.limit))] for target in targets]
    here = across(now_mm), up(now_u)
    now = voice.say(_NOW, thickness=words.millimetres(now_mm, voice), u=u_figure(now_u, result, voice))
    spots = [(here, corner) for corner in ((1, -1), (-1, -1), (1, 1), (-1, 1))]
    title = f"{layer + 1}. {wording.layer_title(each, voice)}"
    captions = [_caption(target, result.edition, voice) for target in targets]
    key, height = _key(targets, captions, paper.width, plot.bottom + 42)
    parts = [
        value_axis(up, plot, "", voice),
        bottom_axis(across, plot, voice),
        svg.text(4, plot.top - 12, "U, W/(m²·K)", anchor="start"),
        svg.text(plot.centre[0], plot.bottom + 33, voice.gettext("thickness of the layer, mm")),
        svg.group("limits", [_line(line, target.level) for line, target in zip(lines, targets, strict=True)]),
        svg.path("".join(map(svg.trace, drops)), stroke("muted", 0.8, "2 2")),
        *(chart.curve("u-curve", [run], "text") for run in runs),
        svg.group(
            "reached", [svg.dot((x, y), 4, f'class="level-{name}" fill="{LEVELS[name]}"') for x, y, name in marks]
        ),
        svg.group("now", [svg.dot(here, 6.5, fill("halo")), svg.dot(here, 4.5, fill("wet"))]),
        Placer(plot, [*runs, *lines]).place(now, "wet", spots, needed=True),
        key,
    ]
    label = "; ".join([f"{voice.say(_LABEL, layer=title)}: {now} W/(m²·K)", *captions])
    return svg.document("thickness", paper.width, height, label, parts, f'data-drawing="{svg.escape(prefix)}"')


def _targets(result: AssemblyResult, hints: ThicknessFor) -> list[_Target]:
    """Each limit as it stands at the thickness that reaches it, where the assembly may have turned light or heavy."""
    targets = []
    for level in _DASHES:
        if result.limits is None or (limit := getattr(result.limits, level)) is None:
            continue
        thickness_mm = getattr(hints, level)
        weight = hints.recommended_weight if level == "recommended" else None
        if weight and (there := result.limits_by_weight.get(weight)):
            limit = there.recommended
        targets.append(_Target(level, limit, thickness_mm))
    return targets


def _below(points: Sequence[Point], most: float) -> list[list[Point]]:
    """The runs of the curve that stay on the scale, each cut at its edge."""
    runs: list[list[Point]] = []
    for start, end in pairwise(points):
        if min(start[1], end[1]) > most:
            continue
        ends = [start, end]
        if max(start[1], end[1]) > most:
            crossing = Scale(start[1], end[1], start[0], end[0])(most)
            ends = [(crossing, most) if point[1] > most else point for point in ends]
        if runs and runs[-1][-1] == ends[0]:
            runs[-1].append(ends[1])
        else:
            runs.append(ends)
    return runs


def _line(points: Sequence[Point], level: LevelName) -> str:
    dashes = f' stroke-dasharray="{_DASHES[level]}"' if _DASHES[level] else ""
    return svg.path(svg.trace(points), f'class="limit-{level}" stroke="{LEVELS[level]}" stroke-width="2"{dashes}')


def _caption(target: _Target, edition: Edition, voice: Voice) -> str:
    template = _OUT_OF_REACH if target.thickness_mm is None else _FROM if target.thickness_mm else _NOT_NEEDED
    reach = voice.say(template, thickness=target.thickness_mm or THICKEST_MM)
    return f"{level_name(edition, target.level, voice)} {limit_text(target.limit, voice)}: {reach}"


def _key(targets: Sequence[_Target], captions: Sequence[str], width: float, top: float) -> tuple[str, float]:
    """In one row where that fits, else one below another; and where it ends."""
    sizes = [text_width(caption) + 48 for caption in captions]
    in_a_row = sum(sizes) <= width
    x, y = (width - (sum(sizes) if in_a_row else max(sizes))) / 2 + 10, top + _ROW
    parts = []
    for target, caption, size in zip(targets, captions, sizes, strict=True):
        parts += [_line([(x, y - 4), (x + 22, y - 4)], target.level), svg.text(x + 28, y, caption, "text", "start")]
        x, y = (x + size, y) if in_a_row else (x, y + _ROW)
    return svg.group("legend", parts), top + _ROW * (1 if in_a_row else len(targets)) + 6
