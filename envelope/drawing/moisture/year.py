"""The water held at the end of each month, stacked by where it lies, against its limit."""

from collections.abc import Sequence
from typing import NamedTuple

from envelope.drawing.canvas import svg
from envelope.drawing.canvas.axes import Key, Scale, legend, value_axis
from envelope.drawing.canvas.labels import Placer
from envelope.drawing.canvas.palette import fill, stroke
from envelope.drawing.canvas.paper import WIDE, Paper
from envelope.drawing.canvas.svg import Box
from envelope.drawing.heat import words
from envelope.engine.assembly import AssemblyResult
from envelope.engine.moisture import Month, Year, wet_zones
from envelope.voice import Voice, gettext_noop, rounded
from envelope.wording.moisture.year import water_figures

_TOP, _BOTTOM = 26, 216
_NAMES_HEIGHT = 24
_SHADES = (0.95, 0.5, 0.25, 0.08)  # far enough apart for grey print
_EMPTY_SCALE = 0.1  # kg/m², where no water collects and none is allowed
_DASHES = "6 3"
_LIMIT = gettext_noop("limit %(limit)s kg/m²")
_PLACE = gettext_noop("%(depth)s mm from the inside")
_DRY = gettext_noop("No water collects in any month")
_DRIES = gettext_noop(
    "Water held over the year: at most %(most)s kg/m² (%(month)s), against a limit of %(limit)s kg/m². It dries out."
)
_STAYS = gettext_noop(
    "Water held over the year: at most %(most)s kg/m² (%(month)s), against a limit of %(limit)s kg/m². "
    "After twelve months %(remaining)s kg/m² remains."
)


class _Place(NamedTuple):
    name: str
    points: Sequence[int]  # of the grid

    def water(self, month: Month) -> float:
        return sum(month.water.get(point, 0.0) for point in self.points)


def year_svg(
    result: AssemblyResult,
    voice: Voice,
    *,
    prefix: str = "y",
    month: int | None = None,
    interactive: bool = False,
    paper: Paper = WIDE,
) -> str:
    """The months stand as the balance runs them, from its dry start. `month` marks one, with 0 for January.

    `interactive` gives each month's column `data-view="month=N"`, with 1 for January.
    """
    year = result.monthly
    if year is None:
        return ""
    plot = Box(paper.plot_left, _TOP, paper.plot_right, _BOTTOM)
    across = Scale(0, len(year.run), plot.left, plot.right)
    up = Scale(0, (max(year.max_accumulated, year.limit) or _EMPTY_SCALE) * 1.18, plot.bottom, plot.top)
    places = _places(year, voice)
    names = words.short_months(voice)
    columns = []
    for order, each in enumerate(year.run):
        index = each.conditions.index
        box = Box(across(order), plot.top, across(order + 1), plot.bottom + _NAMES_HEIGHT)
        chosen = index == month
        parts = [
            f"<title>{svg.escape(_month_title(each, year, voice))}</title>",
            svg.rect(box, f'rx="4" {fill("muted")} fill-opacity="{0.14 if chosen else 0}"'),
            *_stack(each, places, box, up),
            svg.text(box.centre[0], plot.bottom + 16, names[index], "text" if chosen else "muted", bold=chosen),
        ]
        view = f'data-view="month={index + 1}"' if interactive else ""
        columns.append(svg.group("month chosen" if chosen else "month", parts, view))
    _most, limit = water_figures(year, voice)
    keys = [Key(place.name, "wet", 9, opacity=shade) for place, shade in zip(places, _SHADES, strict=False)]
    keys.append(Key(voice.say(_LIMIT, limit=limit), "warm", 1.5, _DASHES))
    key_lines, height = legend(keys, paper.width, plot.bottom + _NAMES_HEIGHT + 2)
    limit_line = svg.trace([(plot.left, up(year.limit)), (plot.right, up(year.limit))])
    parts = [
        value_axis(up, plot, "", voice),
        svg.text(plot.left, 14, voice.gettext("water held at the month's end, kg/m²"), "text", "start", bold=True),
        *columns,
        svg.group("limit", [svg.path(limit_line, each) for each in (stroke("halo", 3), stroke("warm", 1.5, _DASHES))]),
        *_figures(year, month, plot, across, up, voice),
        key_lines,
    ]
    return svg.document(
        "year", paper.width, height, _label(year, limit, voice), parts, f'data-drawing="{svg.escape(prefix)}"'
    )


def _places(year: Year, voice: Voice) -> list[_Place]:
    """Planes and zones from the inside. Where the shades run out, those with the least water share the last."""
    grid = year.run[0].grid
    wet = sorted({point for month in year.run for point in month.water})
    places = []
    for start, end in wet_zones(grid, wet):
        depth = "–".join(dict.fromkeys(words.millimetres(round(mm, 1), voice) for mm in (start, end)))
        points = [point for point in wet if start <= grid.depth_mm[point] <= end]
        wet = [point for point in wet if point not in points]
        places.append(_Place(voice.say(_PLACE, depth=depth), points))
    if len(places) <= len(_SHADES):
        return places
    least = sorted(places, key=lambda place: -max(map(place.water, year.run)))[len(_SHADES) - 1 :]
    others = _Place(voice.gettext("other planes"), [point for place in least for point in place.points])
    return [*(place for place in places if place not in least), others]


def _stack(month: Month, places: Sequence[_Place], column: Box, up: Scale) -> list[str]:
    inset = column.width * 0.18
    parts = []
    below = 0.0
    for place, shade in zip(places, _SHADES, strict=False):
        if water := place.water(month):
            bar = Box(column.left + inset, up(below + water), column.right - inset, up(below))
            # As a path, since a rectangle of no height would not be drawn at all.
            edge = svg.polygon([bar[:2], (bar.right, bar.top), bar[2:], (bar.left, bar.bottom)], stroke("wet"))
            parts.append(svg.group("water", [svg.rect(bar, f'{fill("wet")} fill-opacity="{shade}"'), edge]))
            below += water
    return parts


def _figures(year: Year, chosen: int | None, plot: Box, across: Scale, up: Scale, voice: Voice) -> list[str]:
    """Over the peak, the chosen month and what is left at the end, as far as there is room."""
    placer = Placer(plot, ())
    if year.wettest is None:
        return [placer.place(voice.gettext(_DRY), "text", [(plot.centre, (0, 0))])]
    marked = [month for month in year.run if month.conditions.index == chosen]
    parts = []
    for month in dict.fromkeys([year.wettest.month, *marked, year.run[-1]]):
        if month.water:
            order, y = year.run.index(month), up(month.accumulated)
            spots = [
                ((across(order + 0.5), y), (0, -1)),
                ((across(order + 1), y), (-1, -1)),
                ((across(order), y), (1, -1)),
            ]
            parts.append(placer.place(_amount(month.accumulated, year, voice), "wet", spots))
    return parts


def _amount(water: float, year: Year, voice: Voice) -> str:
    """The peak as the verdict prints it, and a trace of water never as none."""
    if water == year.max_accumulated:
        return water_figures(year, voice)[0]
    return voice.significant(water, 2) if water and not rounded(water, 3) else voice.fixed(water, 3)


def _month_title(month: Month, year: Year, voice: Voice) -> str:
    return f"{voice.gettext(month.conditions.name)}: {_amount(month.accumulated, year, voice)} kg/m²"


def _label(year: Year, limit: str, voice: Voice) -> str:
    if year.wettest is None:
        return voice.gettext(_DRY)
    return voice.say(
        _DRIES if year.dries_out else _STAYS,
        most=_amount(year.max_accumulated, year, voice),
        month=voice.gettext(year.wettest.month.conditions.name),
        limit=limit,
        remaining=_amount(year.remaining, year, voice),
    )
