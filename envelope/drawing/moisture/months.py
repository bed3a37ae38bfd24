"""The air outdoors and indoors over the twelve months."""

from collections.abc import Sequence

from envelope.drawing.canvas import svg
from envelope.drawing.canvas.axes import Key, Scale, legend, padded_scale, value_axis
from envelope.drawing.canvas.palette import fill, stroke
from envelope.drawing.canvas.svg import Box
from envelope.drawing.heat import words
from envelope.engine.moisture import Climate
from envelope.voice import Voice

_WIDTH = 380
_PLOT = Box(52, 28, _WIDTH - 2, 178)


def temperatures_svg(climate: Climate, voice: Voice) -> str:
    outdoors = [month.outdoor_temperature for month in climate.months]
    indoors = [month.indoor_temperature for month in climate.months]
    return _chart(voice.gettext("Monthly mean temperature"), "°C", outdoors, indoors, voice)


def humidities_svg(climate: Climate, voice: Voice) -> str:
    outdoors = [month.outdoor_humidity for month in climate.months]
    indoors = [month.indoor_humidity for month in climate.months]
    return _chart(voice.gettext("Monthly mean relative humidity"), "%", outdoors, indoors, voice)


def _chart(title: str, unit: str, outdoors: Sequence[float], indoors: Sequence[float], voice: Voice) -> str:
    scale = padded_scale([*outdoors, *indoors], _PLOT, least_span=10)
    across = Scale(0.5, 12.5, _PLOT.left, _PLOT.right)
    keys = [Key(voice.gettext("outdoors"), "wet"), Key(voice.gettext("indoors"), "warm", 2, "6 3")]
    parts = [svg.text(0, 14, title, "text", "start", bold=True), value_axis(scale, _PLOT, unit, voice)]
    parts += [
        svg.text(across(month), _PLOT.bottom + 15, name) for month, name in enumerate(words.short_months(voice), 1)
    ]
    for key, values in zip(keys, (outdoors, indoors), strict=True):
        points = [(across(month), scale(value)) for month, value in enumerate(values, 1)]
        parts.append(svg.path(svg.trace(points), stroke(key.ink, key.width, key.dashes)))
        parts += [svg.dot(point, 2.4, fill(key.ink)) for point in points]
    key_lines, height = legend(keys, _WIDTH, _PLOT.bottom + 19)
    return svg.document("months", _WIDTH, height, title, [*parts, key_lines])
