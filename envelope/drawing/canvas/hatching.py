"""What each kind of material looks like when cut. Every look differs in its lines, so that it survives grey print."""

from bisect import bisect_right
from typing import NamedTuple

from envelope.drawing.canvas import svg
from envelope.engine.heat import PartResult


class Hatch(NamedTuple):
    key: str
    colour: str  # as the category's swatch in base.css
    ink: str
    tile: tuple[int, int] = (0, 0)
    lines: str = ""
    dots: tuple[svg.Point, ...] = ()
    line_width: float = 0.7
    fibrous: bool = False  # drawn as a meander that spans the layer


_HATCHES = (
    Hatch("masonry", "#e2a98c", "#a8694b", (12, 12), "M-1,13 13,-1M-1,1 1,-1M11,13 13,11"),
    Hatch("concrete", "#c4c7cc", "#70757e", (16, 16), "M1,15 10,6M3,6 6,3 2,2zM10,14 14,10", ((13, 3), (8, 1))),
    Hatch("plaster_mortar", "#e8e4d8", "#8d8777", (6, 6), dots=((1.5, 1.5), (4.5, 4.5))),
    Hatch("screed", "#d6d4ce", "#7f7c74", (10, 10), "M1,5 5,1", ((7.5, 7.5), (2.5, 8), (8, 2.5))),
    Hatch("wood", "#e5c08a", "#a97b3a", (11, 48), "M3,0q3,12 0,24t0,24M8,0q-2,12 0,24t0,24"),
    Hatch("board", "#e8d8bc", "#9c8459", (8, 12), "M1,1 3,5M7,6 5,10"),
    Hatch("insulation_foam", "#f7f0c6", "#c4b25a", (12, 12), "M0,0 12,12M12,0 0,12"),
    Hatch("insulation_mineral", "#f3dc8c", "#b08f2c", fibrous=True),
    Hatch("insulation_natural", "#d8dca6", "#838b43", (9, 9), dots=((2, 2), (6.5, 6.5)), fibrous=True),
    Hatch("membrane", "#4b5568", "#fff", (2, 20), "M0,15H2", line_width=7),
    Hatch("flooring", "#c9ab92", "#83634a", (4, 6), "M0,3H4"),
    Hatch("roofing", "#c9785e", "#7d3b27", (8, 8), "M0,2 4,6 8,2"),
    Hatch("metal_glass", "#a9bdd0", "#4d6680", (4, 4), "M-1,-1 5,5M3,-1 5,1M-1,3 1,5"),
    Hatch(
        "stone", "#b9b5aa", "#6c685d", (24, 20), "M0,3 9,1 15,5 24,3M0,13 6,15 17,11 24,13M9,1 6,15M17,11 20,20M20,0V4"
    ),
    Hatch(
        "soil_fill", "#c2b08f", "#786643", (20, 20), "M1,2h8M1,5h8M1,8h8M12,11v8M15,11v8M18,11v8", ((15, 5), (5, 15))
    ),
    Hatch("air", "#eaf4fb", "#5d8fb5"),
    Hatch("resistance", "#e6e8ec", "#9097a5", (8, 8), "M0,4H8M4,0V8", line_width=0.5),
)
HATCHES = {hatch.key: hatch for hatch in _HATCHES}

# Without a category, λ in W/(m·K) picks the likeliest look.
_CONDUCTIVITY_STEPS = (0.07, 0.23, 1.1, 10)
_LIKELIEST = ("insulation_foam", "wood", "masonry", "concrete", "metal_glass")
_FOIL_MM = 1
_COAT_MM = 30
_BLOCK_MM = 250  # so thick a wall with the λ of timber is of hollow or aerated blocks
_TIGHT_MU = 1000


def likeliest_hatch(conductivity: float) -> Hatch:
    return HATCHES[_LIKELIEST[bisect_right(_CONDUCTIVITY_STEPS, conductivity)]]


def hatch_of(part: PartResult, thickness_mm: float) -> Hatch:
    material = part.material
    if material is None:
        return HATCHES["air" if part.is_air else "membrane" if thickness_mm < _FOIL_MM else "resistance"]
    if material.category:
        return HATCHES[material.category]
    key = likeliest_hatch(material.given_conductivity).key
    if key == "wood" and thickness_mm >= _BLOCK_MM and part.fraction > 0.5:
        key = "masonry"
    if key != "metal_glass" and thickness_mm <= _COAT_MM:
        if thickness_mm < _FOIL_MM or (material.mu or 0) >= _TIGHT_MU:
            return HATCHES["membrane"]
        key = {"wood": "board", "masonry": "plaster_mortar", "concrete": "plaster_mortar"}.get(key, key)
    return HATCHES[key]


class Patterns:
    """The patterns of one drawing. WeasyPrint lets no SVG use another's."""

    def __init__(self, prefix: str) -> None:
        self._prefix = svg.identifier(prefix)
        self._used: dict[str, Hatch] = {}

    def fill(self, outline: str, hatch: Hatch) -> str:
        """The shape with this path data, coloured and hatched."""
        ground = svg.path(outline, f'fill="{hatch.colour}"')
        if not (hatch.lines or hatch.dots):
            return ground
        self._used[hatch.key] = hatch
        return ground + svg.path(outline, f'fill="url(#{self._prefix}-{hatch.key})"')

    def definitions(self) -> str:
        return f"<defs>{''.join(map(self._pattern, self._used.values()))}</defs>"

    def _pattern(self, hatch: Hatch) -> str:
        width, height = hatch.tile
        lines = svg.path(hatch.lines, f'fill="none" stroke="{hatch.ink}" stroke-width="{hatch.line_width}"')
        dots = "".join(svg.dot(point, 0.65, f'fill="{hatch.ink}"') for point in hatch.dots)
        size = f'width="{width}" height="{height}" patternUnits="userSpaceOnUse"'
        return f'<pattern id="{self._prefix}-{hatch.key}" {size}>{lines}{dots}</pattern>'


def meander(box: svg.Box, hatch: Hatch, top_width: float | None = None) -> str:
    """The loops of fibrous insulation, running down the box. In a wedge they widen from `top_width`."""
    if box.height < 2 or box.width < 3:
        return ""
    loops = max(round(box.height / min(max(box.width / 3, 5), 20)), 1)
    pitch = box.height / loops
    top_width = box.width if top_width is None else top_width

    def loop(width: float) -> str:
        across, down = round(min(pitch / 2, width / 3), 1), round(pitch / 2, 2)
        arc, reach = f"a{across},{down} 0 0 ", round(max(width - 2 * across - 1, 0), 1)
        return f"{arc}0 {across},{down}l{reach},-{down}{arc}1 0,{2 * down}l-{reach},-{down}{arc}0 -{across},{down}"

    if top_width == box.width:
        data = loop(box.width) * loops
    else:
        data = "".join(loop(max(top_width + (box.width - top_width) * step / loops, 0.3)) for step in range(loops))
    start = svg.trace([(box.left + 0.5, box.top)])
    return svg.path(start + data, f'fill="none" stroke="{hatch.ink}" stroke-width=".7"')
