"""The arrows of the classes, and the bars of where the heat goes."""

from envelope.drawing.canvas import svg
from envelope.drawing.canvas.labels import shortened
from envelope.drawing.canvas.palette import INKS, fill, stroke
from envelope.drawing.canvas.paper import WIDE, Paper
from envelope.drawing.canvas.svg import Box
from envelope.engine.assembly import AssemblyResult
from envelope.engine.building import EnvelopeResult
from envelope.engine.rules import WORST_CLASS
from envelope.voice import Voice
from envelope.wording import building as words

_CLASS_COLOURS = {
    "A": "#0b7d3e",
    "B": "#55b147",
    "C": "#bfd433",
    "D": "#f7e425",
    "E": "#f9b319",
    "F": "#f07c26",
    "G": "#d11f26",
}
_DARK_CLASSES = "AG"
_LETTER = 'font-size="14" font-weight="600"'
_SCALE_WIDTH, _ARROW, _GAP, _TIP = 320, 24, 4, 11
_SHORTEST, _LENGTHENING, _POINTER = 92, 20, 90

_MOST_BARS = 12
_ROW, _BAR, _FIGURES = 24, 14, 124
_SURFACE_COLOUR, _BRIDGE_COLOUR = "#d9705a", "#8b94a6"


def classes_svg(result: EnvelopeResult, voice: Voice) -> str:
    """Each arrow holds the greatest mean U of its class, and a pointer marks the building's."""
    decimals = words.u_decimals(result)
    ends = {letter: f"≤ {voice.fixed(end, decimals)}" for letter, end in result.class_ends.items()}
    if ends:
        ends[WORST_CLASS] = [*ends.values()][-1].replace("≤", ">")
    parts = []
    for step, (letter, colour) in enumerate(_CLASS_COLOURS.items()):
        top, right = step * (_ARROW + _GAP), _SHORTEST + step * _LENGTHENING
        middle, bottom = top + _ARROW / 2, top + _ARROW
        ink = INKS["halo" if letter in _DARK_CLASSES else "text"]
        parts += [
            svg.polygon(
                [(0, top), (right, top), (right + _TIP, middle), (right, bottom), (0, bottom)], f'fill="{colour}"'
            ),
            f'<text x="7" y="{svg.number(middle + 4)}" fill="{ink}">{svg.escape(ends.get(letter, ""))}</text>',
            f'<text x="{right - 12}" y="{svg.number(middle + 5)}" fill="{ink}" {_LETTER}>{letter}</text>',
        ]
        if letter == result.energy_class:
            left = _SCALE_WIDTH - _POINTER
            outline = [
                (left, middle),
                (left + _TIP, top),
                (_SCALE_WIDTH, top),
                (_SCALE_WIDTH, bottom),
                (left + _TIP, bottom),
            ]
            label = f"{letter} · {words.u_mean_text(result, voice)}"
            parts += [
                svg.path(svg.trace([(right + _TIP + 3, middle), (left - 3, middle)]), stroke("muted", 1, "2 3")),
                svg.polygon(outline, fill("text")),
                svg.text((left + _TIP + _SCALE_WIDTH) / 2 - 2, middle + 4, label, "halo", bold=True),
            ]
    title = voice.gettext("Classes of the mean U, from A to G")
    label = f"{title}: {result.energy_class}" if result.energy_class else title
    return svg.document("classes", _SCALE_WIDTH, len(_CLASS_COLOURS) * (_ARROW + _GAP) - _GAP, label, parts)


def shares_svg(result: EnvelopeResult, voice: Voice, paper: Paper = WIDE) -> str:
    """A junction with a negative ψ has its figures, but no bar."""
    bars = [
        (title, each.heat_transfer, each.fraction, isinstance(each.source, AssemblyResult))
        for each, title in zip(result.shares, words.share_titles(result, voice), strict=True)
    ]
    if not bars:
        return ""
    if len(bars) > _MOST_BARS:
        bars, rest = bars[: _MOST_BARS - 1], bars[_MOST_BARS - 1 :]
        bars.append((voice.gettext("All the others"), sum(bar[1] for bar in rest), sum(bar[2] for bar in rest), False))
    left = paper.width * 0.36
    per_watt = (paper.width - left - _FIGURES) / max(bar[1] for bar in bars)
    parts = []
    for step, (title, flow, fraction, is_surface) in enumerate(bars):
        top = step * _ROW + (_ROW - _BAR) / 2
        bar = Box(left, top, left + max(flow * per_watt, 0), top + _BAR)
        parts += [
            svg.text(0, top + 11, shortened(title, left - 8), "text", "start"),
            svg.rect(bar, f'fill="{_SURFACE_COLOUR if is_surface else _BRIDGE_COLOUR}"'),
            svg.text(paper.width - 66, top + 11, words.share_text(fraction, voice), "text", "end", bold=True),
            svg.text(paper.width - 1, top + 11, f"{voice.fixed(flow, 1)} W/K", "muted", "end"),
        ]
    return svg.document("shares", paper.width, len(bars) * _ROW, voice.gettext("Where the heat goes"), parts)
