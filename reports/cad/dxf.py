"""Shapes into a DXF file of AutoCAD 2010, which is UTF-8 and which every current CAD program reads."""

import io
import re
from math import atan2, degrees
from typing import Any, NamedTuple, assert_never

from ezdxf.document import Drawing as Document
from ezdxf.enums import MTextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Modelspace
from ezdxf.math import Vec2
from ezdxf.render.arrows import ARROWS
from ezdxf.units import MM

from reports.cad.shapes import LETTER, SCALE, Circle, Dimension, Drawing, Hatching, Path, Pen, Shape, Text

_STYLE = "Envelope"
_BLACK, _GREY, _RED, _BLUE = 7, 8, 1, 150  # AutoCAD's colour index; its black turns white on a dark screen
_HATCH_WEIGHT = 13


class _Layer(NamedTuple):
    name: str
    colour: int
    weight: int  # in hundredths of a millimetre


_LAYERS: dict[Pen, _Layer] = {
    "outline": _Layer("ENV-OUTLINE", _BLACK, 25),
    "member": _Layer("ENV-MEMBERS", _BLACK, 25),
    "foil": _Layer("ENV-FOILS", _BLUE, 35),
    "metal": _Layer("ENV-METAL", _RED, 25),
    "air": _Layer("ENV-AIR", _BLUE, 18),
    "dimension": _Layer("ENV-DIMENSIONS", _BLACK, 18),
    "label": _Layer("ENV-LABELS", _BLACK, 18),
    "title": _Layer("ENV-TITLES", _BLACK, 25),
    "list": _Layer("ENV-LIST", _BLACK, 18),
    "result": _Layer("ENV-RESULTS", _BLACK, 18),
}

# AutoCAD's own patterns and their scales, chosen to look like the page's hatches.
_PATTERNS = {
    "masonry": ("ANSI31", 8),
    "concrete": ("AR-CONC", 0.5),
    "plaster_mortar": ("AR-SAND", 0.2),
    "screed": ("ANSI33", 3),
    "wood": ("AR-RROOF", 0.5),
    "board": ("ANSI36", 2),
    "insulation_foam": ("ANSI37", 8),
    "membrane": ("SOLID", 1),
    "flooring": ("LINE", 1.2),
    "roofing": ("ZIGZAG", 2),
    "metal_glass": ("ANSI32", 1),
    "stone": ("GRAVEL", 4),
    "soil_fill": ("EARTH", 5),
    "resistance": ("NET", 6),
}
_GRAINED = {"wood", "flooring"}  # their lines run along the layer
_ANCHORS = {
    "top_left": MTextEntityAlignment.TOP_LEFT,
    "top_right": MTextEntityAlignment.TOP_RIGHT,
    "centre": MTextEntityAlignment.MIDDLE_CENTER,
}
_ESCAPES = str.maketrans({"\\": "\\\\", "{": "\\{", "}": "\\}", "^": "^ ", "\n": "\\P"})
# %%d is a degree sign, %<…>% a field, and \U+0041 is decoded before MTEXT's own codes. An empty group parts them.
_CODE = re.compile(r"(?<=%)(?=[%<])|(?<=\\)(?=[UM]\+)", re.IGNORECASE)


def write_dxf(drawing: Drawing) -> bytes:
    document = _document(drawing.decimal_mark)
    space = document.modelspace()
    for shapes, offset in drawing.groups:
        for shape in shapes:
            _add(space, shape, Vec2(offset))
    width, height = drawing.size
    space.reset_extents((0, -height, 0), (width, 0, 0))
    document.set_modelspace_vport(1.1 * max(height, width / 1.5), (width / 2, -height / 2))
    output = io.StringIO()
    document.write(output)
    return document.encode(output.getvalue())


def _document(decimal_mark: str) -> Document:
    document = new("R2010", units=MM)
    document.styles.add(_STYLE, font="arial.ttf").set_extended_font_data("Arial")
    for name, colour, weight in _LAYERS.values():
        document.layers.add(name, color=colour, lineweight=weight)
    sizes = {"dimscale": SCALE, "dimtxt": LETTER / SCALE, "dimasz": 1.5, "dimexo": 1, "dimexe": 1.5, "dimgap": 0.6}
    figures = {"dimtxsty": _STYLE, "dimdec": 3, "dimzin": 8, "dimdsep": ord(decimal_mark), "dimtad": 1, "dimtmove": 2}
    short_extensions = {"dimfxlon": 1, "dimfxl": 3}  # long ones would strike through figures
    document.dimstyles.add(_STYLE, dxfattribs=sizes | figures | short_extensions).set_arrows(
        blk=ARROWS.architectural_tick
    )
    return document


def _add(space: Modelspace, shape: Shape, offset: Vec2) -> None:
    match shape:
        case Path():
            attributes = {"layer": _LAYERS[shape.pen].name, "const_width": shape.width}
            space.add_lwpolyline([offset + each for each in shape.points], close=shape.is_closed, dxfattribs=attributes)
        case Circle():
            space.add_circle(offset + shape.centre, shape.radius, {"layer": _LAYERS[shape.pen].name})
        case Hatching():
            _add_hatch(space, shape, offset)
        case Text():
            look = {"layer": _LAYERS[shape.pen].name, "style": _STYLE, "char_height": shape.height}
            text = space.add_mtext(_CODE.sub("{}", shape.words.translate(_ESCAPES)), look | {"width": shape.width})
            text.set_location(offset + shape.at, shape.angle, _ANCHORS[shape.anchor])
        case Dimension():
            _add_dimension(space, shape, offset)
        case _:
            assert_never(shape)


def _add_dimension(space: Modelspace, shape: Dimension, offset: Vec2) -> None:
    ends, layer = (offset + shape.start, offset + shape.end), {"layer": _LAYERS["dimension"].name}
    dimension = space.add_linear_dim(
        offset + shape.line_at, *ends, angle=shape.angle, dimstyle=_STYLE, dxfattribs=layer
    )
    if shape.figure_at:
        dimension.set_location(offset + shape.figure_at)
    dimension.render()


def _add_hatch(space: Modelspace, shape: Hatching, offset: Vec2) -> None:
    layer = f"ENV-HATCH-{shape.material.upper().replace('_', '-')}"
    assert space.doc is not None
    if layer not in space.doc.layers:
        space.doc.layers.add(layer, color=_GREY, lineweight=_HATCH_WEIGHT)
    hatch = space.add_hatch(256, {"layer": layer})  # the layer's colour
    hatch.paths.add_polyline_path([offset + each for each in shape.points])
    if shape.material not in _PATTERNS:
        hatch.set_pattern_fill("ENV-FIBRES", 256, pattern_type=2, definition=_fibres(shape, offset + shape.points[0]))
    elif (pattern := _PATTERNS[shape.material])[0] != "SOLID":
        angle = shape.angle if shape.material in _GRAINED else 0
        hatch.set_pattern_fill(pattern[0], 256, angle=angle, scale=pattern[1])


def _fibres(shape: Hatching, corner: Vec2) -> list[list[Any]]:
    """Two sets of lines that meet on the layer's faces, and so make the zigzag of soft insulation."""
    pitch = min(max(shape.thickness / 3, 15), 80) * (2 if shape.material == "insulation_natural" else 1)
    step, lean = Vec2.from_deg_angle(shape.angle, pitch), degrees(atan2(pitch / 2, shape.thickness))
    return [[shape.angle + 90 + side * lean, tuple(corner), tuple(step), []] for side in (1, -1)]
