"""A sketch of each tapered area, with the thickness at its corners."""

from math import ceil

from envelope.drawing.canvas import svg
from envelope.drawing.canvas.hatching import hatch_of
from envelope.drawing.canvas.labels import shortened
from envelope.drawing.canvas.palette import stroke
from envelope.drawing.canvas.paper import WIDE, Paper
from envelope.drawing.heat import words
from envelope.engine.assembly import AssemblyResult
from envelope.engine.document import TaperedArea, TaperedLayer
from envelope.voice import Voice, gettext_noop

_CELL_WIDTH, _CELL_HEIGHT = 190, 140
_TALLEST = 42
# The plan, seen obliquely: front left, front right, back right and back left. A triangle has the first three.
_PLAN = ((38, 88), (122, 88), (152, 62), (68, 62))
_AREA = gettext_noop("Area %(number)s")


def taper_svg(result: AssemblyResult, voice: Voice, *, prefix: str = "t", paper: Paper = WIDE) -> str:
    columns = int(paper.width // _CELL_WIDTH)
    for each in result.layers:
        if isinstance(layer := each.layer, TaperedLayer):
            colour = hatch_of(each.main, layer.thickest_mm).colour
            margin = (paper.width - min(len(layer.areas), columns) * _CELL_WIDTH) / 2
            cells = []
            for index, area in enumerate(layer.areas):
                row, column = divmod(index, columns)
                name = area.name or voice.say(_AREA, number=index + 1)
                parts = _sketch(area, name, _TALLEST / layer.thickest_mm, colour, voice)
                place = f'transform="translate({margin + column * _CELL_WIDTH:g} {row * _CELL_HEIGHT})"'
                cells.append(svg.group("area", parts, f'id="{svg.escape(prefix)}-area-{index}" {place}'))
            label = voice.gettext("Tapered areas, with the thickness at their corners in mm")
            return svg.document("taper", paper.width, ceil(len(cells) / columns) * _CELL_HEIGHT, label, cells)
    return ""


def _sketch(area: TaperedArea, name: str, per_mm: float, colour: str, voice: Voice) -> list[str]:
    corners_mm = sorted(area.thickness_mm)
    is_triangle = len(corners_mm) == 3
    if not is_triangle:
        corners_mm += reversed(corners_mm.copy())
    base = _PLAN[: len(corners_mm)]
    top = [(x, y - mm * per_mm) for (x, y), mm in zip(base, corners_mm, strict=True)]
    parts = [f"<title>{svg.escape(name)}</title>"]
    faces = ((top, 0), ([base[0], base[1], top[1], top[0]], 0.1), ([base[1], base[2], top[2], top[1]], 0.22))
    for face, shade in faces:
        parts.append(svg.polygon(face, f'fill="{colour}"'))
        if shade:
            parts.append(svg.polygon(face, f'fill="#000" fill-opacity="{shade}"'))
        parts.append(svg.polygon(face, stroke("edge", 0.9)))
    figures = [words.millimetres(mm, voice) for mm in corners_mm]
    parts.append(svg.text(base[0][0] - 5, (base[0][1] + top[0][1]) / 2 + 4, figures[0], "text", "end"))
    parts.append(svg.text(base[2][0] + 5, (base[2][1] + top[2][1]) / 2 + 4, figures[2], "text", "start"))
    if is_triangle:
        parts.append(svg.text(base[1][0], base[1][1] + 13, figures[1], "text"))
    parts.append(svg.text(_CELL_WIDTH / 2, 117, shortened(name, _CELL_WIDTH - 16), "text", bold=True))
    parts.append(svg.text(_CELL_WIDTH / 2, 132, f"{voice.plain(area.area_m2)} m²"))
    return parts
