"""The inputs for a layer's profiles and point fixings."""

from django.utils.translation import gettext_lazy as _

from envelope.engine.document import limits
from envelope.web.live.inputs import Choice, Input, under

_SHEET = Input(_("Sheet thickness"), limits.SHEET_MM, "mm", step=0.1)
_COUNT = Input(_("Number of fasteners"), limits.FIXINGS_PER_M2, "1/m²", step=1)
_REACH = Input(_("Reaches beyond the layer"), limits.REACH_MM, "mm")
_COMMON = {
    "conductivity": Input(_("λ of the metal"), limits.CONDUCTIVITY, "W/(m·K)"),
    "typical": Input(_("The dimensions are typical, not a product’s"), kind="flag"),
}
_PROFILE = {
    "shape": Input(_("Shape"), kind="choice", choices=tuple(Choice(shape, shape) for shape in "CUZ")),
    "web": Input(
        _("The web lies"),
        kind="choice",
        choices=(Choice("across", _("across the layer (CW)")), Choice("flat", _("flat (CD)"))),
    ),
    "against": Input(
        _("It starts from"),
        kind="choice",
        choices=(Choice("inner", _("the inner face")), Choice("outer", _("the outer face"))),
    ),
    "width_mm": Input(_("Width"), limits.BRIDGE_SIZE_MM, "mm", step=5),
    "depth_mm": Input(
        _("Profile depth"), limits.BRIDGE_SIZE_MM, "mm", optional=True, hint=_("Empty for the whole layer.")
    ),
    "sheet_mm": _SHEET,
    "lip_mm": Input(_("Lip of a C"), limits.REACH_MM, "mm"),
    "spacing_mm": Input(_("Spacing"), limits.SPACING_MM, "mm", step=25),
    **_COMMON,
}
_PINS = {
    "per_m2": _COUNT,
    "diameter_mm": Input(_("Diameter"), limits.DIAMETER_MM, "mm", step=1),
    "anchor_mm": Input(_("Anchoring depth"), limits.REACH_MM, "mm"),
    "recess_mm": Input(_("Head recessed by"), limits.REACH_MM, "mm"),
    "reach_mm": _REACH,
    **_COMMON,
}
_BRACKETS = {
    "per_m2": _COUNT,
    "height_mm": Input(_("Height"), limits.BRIDGE_SIZE_MM, "mm", step=10),
    "sheet_mm": _SHEET,
    "foot_mm": Input(_("Width of the foot"), limits.BRIDGE_SIZE_MM, "mm"),
    "pad_mm": Input(_("Thermal pad"), limits.REACH_MM, "mm"),
    "pad_conductivity": Input(_("λ of the pad"), limits.CONDUCTIVITY, "W/(m·K)"),
    "reach_mm": _REACH,
    "rail_mm": Input(_("Width of the rail"), limits.REACH_MM, "mm"),
    **_COMMON,
}
INPUTS = {"profile": _PROFILE, "dowels": _PINS, "ties": _PINS, "brackets": _BRACKETS}
KIND_NAMES = {"profile": _("Metal profiles"), "dowels": _("Dowels"), "ties": _("Ties"), "brackets": _("Brackets")}

BRIDGE_INPUTS = {shape: spec for kind, table in INPUTS.items() for shape, spec in under(kind, table).items()} | {
    "bridge_penalties.stands_for": Input(
        _("The penalty stands for"),
        kind="choice",
        choices=(
            Choice(None, "–"),
            *(Choice(kind, name) for kind, name in KIND_NAMES.items()),
            Choice("other", _("Another bridge")),
        ),
    )
}
