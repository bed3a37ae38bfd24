"""How each junction template is shown: its name, its icon and the labels of its dimensions."""

from dataclasses import dataclass
from typing import Literal

from envelope.engine.document import Template
from envelope.voice import gettext_noop as _

# A fill that details.css knows, and an SVG path in a square of 64. Later shapes cover earlier ones.
Shape = tuple[Literal["masonry", "insulation", "concrete", "frame", "glass"], str]


@dataclass(frozen=True)
class Appearance:
    name: str
    icon: tuple[Shape, ...]
    hint: str = ""  # under the dimensions


_WALL: tuple[Shape, ...] = (("masonry", "M22 4h16v56H22z"), ("insulation", "M38 4h10v56H38z"))
# In the order in which they are offered. None is a detail of blocks.
APPEARANCES: dict[Template | None, Appearance] = {
    "corner": Appearance(
        _("Outer corner"), (("masonry", "M4 18h42v42H32V32H4z"), ("insulation", "M4 8h52v52H46V18H4z"))
    ),
    "slab": Appearance(_("Floor slab in the wall"), (*_WALL, ("concrete", "M3 26h35v12H3z"))),
    "ring_beam": Appearance(_("Ring beam"), (*_WALL, ("concrete", "M22 24h16v16H22z"))),
    "balcony": Appearance(
        _("Balcony"),
        (*_WALL, ("concrete", "M3 27h59v10H3z"), ("glass", "M38 27h6v10h-6z")),
        _("A thickness of 0 leaves the thermal break out. Take its equivalent λ from the maker."),
    ),
    "reveal": Appearance(
        _("Window reveal"),
        (
            ("masonry", "M24 32h16v28H24z"),
            ("insulation", "M40 27h10v33H40z"),
            ("frame", "M32 20h8v12h-8z"),
            ("glass", "M34 4h4v16h-4z"),
        ),
    ),
    None: Appearance(
        _("Detail of blocks"),
        (("masonry", "M8 8h26v30H8z"), ("concrete", "M8 38h40v18H8z"), ("insulation", "M34 16h22v22H34z")),
    ),
}
TEMPLATE_NAMES = {template: appearance.name for template, appearance in APPEARANCES.items()}
# The label and unit of each of a template's numbers.
DIMENSIONS = {
    "slab_mm": (_("Thickness of the slab"), "mm"),
    "downstand_mm": (_("Ring beam below the slab"), "mm"),
    "beam_mm": (_("Height of the beam"), "mm"),
    "bearing_mm": (_("Width of concrete in the wall"), "mm"),
    "edge_insulation_mm": (_("Insulation at its edge"), "mm"),
    "balcony_mm": (_("Projection of the balcony"), "mm"),
    "break_mm": (_("Thickness of the thermal break"), "mm"),
    "frame_depth_mm": (_("Depth of the frame"), "mm"),
    "setback_mm": (_("Frame set back from the facade"), "mm"),
    "overlap_mm": (_("Insulation over the frame"), "mm"),
    "concrete_conductivity": (_("λ of the concrete"), "W/(m·K)"),
    "insulation_conductivity": (_("λ of the added insulation"), "W/(m·K)"),
    "break_conductivity": (_("Equivalent λ of the break"), "W/(m·K)"),
}
