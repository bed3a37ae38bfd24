"""Results as SVG. One drawing serves the page and the PDF; each function gives "" where there is nothing to draw."""

from envelope.drawing.blocks import blocks_svg
from envelope.drawing.field import field_slices, field_svg
from envelope.drawing.framing import framing_svg
from envelope.drawing.opening import opening_svg
from envelope.drawing.paper import NARROW, WIDE
from envelope.drawing.pressure import pressure_svg
from envelope.drawing.section import section_svg
from envelope.drawing.taper import taper_svg
from envelope.drawing.thickness import thickness_svg
from envelope.drawing.thumbnail import thumbnail_svg
from envelope.drawing.u_scale import u_scale_svg
from envelope.drawing.wave import wave_svg
from envelope.drawing.year import year_svg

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
