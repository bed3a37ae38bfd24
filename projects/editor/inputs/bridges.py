"""The inputs for a layer's profiles and point fixings."""

from django.utils.translation import gettext_lazy as _

from envelope.engine.document import limits
from envelope.web.live.inputs import Choice, Field, under

_SHEET = Field(_("Sheet thickness"), limits.SHEET_MM, "mm", step=0.1)
_COUNT = Field(_("Number of fasteners"), limits.FIXINGS_PER_M2, "1/m²", step=1)
_REACH = Field(_("Reaches beyond the layer"), limits.REACH_MM, "mm")
_COMMON = {
    "conductivity": Field(_("λ of the metal"), limits.CONDUCTIVITY, "W/(m·K)"),
    "typical": Field(_("The dimensions are typical, not a product’s"), kind="flag"),
}
_PROFILE = {
    "shape": Field(_("Shape"), kind="choice", choices=tuple(Choice(shape, shape) for shape in "CUZ")),
    "web": Field(
        _("The web lies"),
        kind="choice",
        choices=(Choice("across", _("across the layer (CW)")), Choice("flat", _("flat (CD)"))),
    ),
    "against": Field(
        _("It starts from"),
        kind="choice",
        choices=(Choice("inner", _("the inner face")), Choice("outer", _("the outer face"))),
    ),
    "width_mm": Field(_("Width"), limits.BRIDGE_SIZE_MM, "mm", step=5),
    "depth_mm": Field(
        _("Profile depth"), limits.BRIDGE_SIZE_MM, "mm", optional=True, hint=_("Empty for the whole layer.")
    ),
    "sheet_mm": _SHEET,
    "lip_mm": Field(_("Lip of a C"), limits.REACH_MM, "mm"),
    "spacing_mm": Field(_("Spacing"), limits.SPACING_MM, "mm", step=25),
    **_COMMON,
}
_PINS = {
    "per_m2": _COUNT,
    "diameter_mm": Field(_("Diameter"), limits.DIAMETER_MM, "mm", step=1),
    "anchor_mm": Field(_("Anchoring depth"), limits.REACH_MM, "mm"),
    "recess_mm": Field(_("Head recessed by"), limits.REACH_MM, "mm"),
    "reach_mm": _REACH,
    **_COMMON,
}
_BRACKETS = {
    "per_m2": _COUNT,
    "height_mm": Field(_("Height"), limits.BRIDGE_SIZE_MM, "mm", step=10),
    "sheet_mm": _SHEET,
    "foot_mm": Field(_("Width of the foot"), limits.BRIDGE_SIZE_MM, "mm"),
    "pad_mm": Field(_("Thermal pad"), limits.REACH_MM, "mm"),
    "pad_conductivity": Field(_("λ of the pad"), limits.CONDUCTIVITY, "W/(m·K)"),
    "reach_mm": _REACH,
    "rail_mm": Field(_("Width of the rail"), limits.REACH_MM, "mm"),
    **_COMMON,
}
INPUTS = {"profile": _PROFILE, "dowels": _PINS, "ties": _PINS, "brackets": _BRACKETS}
KIND_NAMES = {"profile": _("Metal profiles"), "dowels": _("Dowels"), "ties": _("Ties"), "brackets": _("Brackets")}

BRIDGE_FIELDS = {shape: field for kind, table in INPUTS.items() for shape, field in under(kind, table).items()} | {
    "bridge_penalties.stands_for": Field(
        _("The penalty stands for"),
        kind="choice",
        choices=(
            Choice(None, "–"),
            *(Choice(kind, name) for kind, name in KIND_NAMES.items()),
            Choice("other", _("Another bridge")),
        ),
    )
}
