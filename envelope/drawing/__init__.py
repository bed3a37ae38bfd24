"""Results as SVG. One drawing serves the page and the PDF; each function gives "" where there is nothing to draw."""

from envelope.drawing.advice import thickness_svg
from envelope.drawing.assembly.thumbnail import thumbnail_svg
from envelope.drawing.canvas.paper import NARROW, WIDE
from envelope.drawing.heat.framing import framing_svg
from envelope.drawing.heat.opening import opening_svg
from envelope.drawing.heat.section import section_svg
from envelope.drawing.heat.summer import wave_svg
from envelope.drawing.heat.taper import taper_svg
from envelope.drawing.heat.u_scale import u_scale_svg
from envelope.drawing.junctions import blocks_svg
from envelope.drawing.moisture.pressure import pressure_svg
from envelope.drawing.moisture.year import year_svg
from envelope.drawing.solver.field import field_slices, field_svg

__all__ = [
    "NARROW",
    "WIDE",
    "blocks_svg",
    "field_slices",
    "field_svg",
    "framing_svg",
    "opening_svg",
    "pressure_svg",
    "section_svg",
    "taper_svg",
    "thickness_svg",
    "thumbnail_svg",
    "u_scale_svg",
    "wave_svg",
    "year_svg",
]
