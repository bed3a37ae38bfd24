"""A day's wave outside, and the heat flow that it drives into a room held at one temperature.

The decrement factor compares heat flows, not temperatures. So the scale is the flow through an assembly of the same U
that stores no heat: that flow follows the outdoor temperature exactly, and one curve stands for both.
"""

from math import cos, tau

from envelope.drawing.canvas import svg
from envelope.drawing.canvas.axes import Key, Scale, legend, marks_below, value_axis
from envelope.drawing.canvas.labels import Placer, spread, text_width
from envelope.drawing.canvas.palette import fill, stroke
from envelope.drawing.canvas.paper import WIDE, Paper
from envelope.drawing.canvas.svg import Box, Point
from envelope.drawing.heat.chart import curve
from envelope.engine.assembly import AssemblyResult
from envelope.engine.heat import PERIOD_H
from envelope.voice import Voice, gettext_noop

_FIRST_H, _LAST_H = -6, 30  # from the outdoor peak; wide enough to show any delayed peak whole
_STEPS_PER_H = 4
_TOP = 30
_DASHES = "6 3"
_SHIFT = gettext_noop("time shift %(hours)s h")
_LABEL = gettext_noop(
    "The heat flow into the room peaks %(hours)s h after the outdoor temperature, "
    "and swings by %(share)s %% of what it would without stored heat"
)


def wave_svg(result: AssemblyResult, voice: Voice, *, prefix: str = "w", paper: Paper = WIDE, height: int = 190) -> str:
    if result.dynamic is None:
        return ""
    percent, shift_h = 100 * result.dynamic.decrement_factor, result.dynamic.time_shift_h
    plot = Box(paper.plot_left, _TOP, paper.plot_right - 10, _TOP + height)
    across, up = Scale(_FIRST_H, _LAST_H, plot.left, plot.right), Scale(-115, 115, plot.bottom, plot.top)
    outside, inside = _wave(100, 0, across, up), _wave(percent, shift_h, across, up)
    outer_peak, inner_peak = (across(0), up(100)), (across(shift_h), up(percent))
    hours = voice.fixed(shift_h, 1)
    share = voice.significant(percent, 2) if percent >= 0.1 else f"< {voice.plain(0.1)}"
    spots = [(inner_peak, corner) for corner in ((1, -1), (-1, -1), (1, 1), (-1, 1))]
    keys = [
        Key(voice.gettext("outdoor temperature; heat flow if no heat were stored"), "muted", 2, _DASHES),
        Key(voice.gettext("heat flow into a room at constant temperature"), "warm"),
    ]
    key_lines, full_height = legend(keys, paper.width, plot.bottom + 40)
    parts = [
        value_axis(up, plot, "%", voice),
        marks_below([(across(hour), voice.plain(hour)) for hour in range(_FIRST_H, _LAST_H + 1, 6)], plot),
        svg.text(plot.centre[0], plot.bottom + 33, voice.gettext("hours after the outdoor peak")),
        curve("outside-wave", [outside], "muted", _DASHES),
        curve("inside-wave", [inside], "warm"),
        _shift(outer_peak, inner_peak, voice.say(_SHIFT, hours=hours), plot),
        Placer(plot, [outside, inside]).place(f"{share} %", "warm", spots, needed=True),
        key_lines,
    ]
    label = voice.say(_LABEL, hours=hours, share=share)
    return svg.document("wave", paper.width, full_height, label, parts, f'data-drawing="{svg.escape(prefix)}"')


def _wave(amplitude: float, peak_h: float, across: Scale, up: Scale) -> list[Point]:
    hours = (step / _STEPS_PER_H for step in range(_FIRST_H * _STEPS_PER_H, _LAST_H * _STEPS_PER_H + 1))
    return [(across(hour), up(amplitude * cos(tau * (hour - peak_h) / PERIOD_H))) for hour in hours]


def _shift(outer_peak: Point, inner_peak: Point, caption: str, plot: Box) -> str:
    """A dimension line from peak to peak."""
    start, end, y = outer_peak[0], inner_peak[0], plot.top - 8
    (centre,) = spread([(start + end) / 2], [text_width(caption)], plot.left, plot.right)
    risers = "".join(svg.trace([(peak[0], y), peak]) for peak in (outer_peak, inner_peak))
    parts = [
        svg.path(risers, stroke("muted", 0.8, "2 2")),
        svg.dimension_line([start, end], y),
        svg.dot(outer_peak, 3.2, fill("muted")),
        svg.dot(inner_peak, 3.2, fill("warm")),
        svg.text(centre, y - 9, caption, "text", bold=True),
    ]
    return svg.group("shift", parts)
