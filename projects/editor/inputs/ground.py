"""The inputs for U with the soil."""

from django.utils.translation import gettext_lazy as _

from envelope.engine.document import limits
from envelope.web.live.inputs import Choice, Data, Input

_WAYS = ("depth_m", "width_m")
_TYPICAL_STRIP = {"thickness_mm": 100, "conductivity": 0.04}


def _edge(ground: Data) -> str | None:
    return next((way for way in _WAYS if way in ground.get("edge_insulation", {})), None)


def _put_edge(ground: Data, way: str | None) -> None:
    strip = ground.pop("edge_insulation", None) or dict(_TYPICAL_STRIP)
    reach_m = strip.pop("depth_m", None) or strip.pop("width_m", None) or 0.6
    if way:
        ground["edge_insulation"] = strip | {way: reach_m}


GROUND_INPUTS = {
    "area_m2": Input(_("Floor area A"), limits.AREA_M2, "m²", optional=True),
    "perimeter_m": Input(_("Exposed perimeter P"), limits.LENGTH_M, "m", optional=True),
    "wall_thickness_mm": Input(
        _("Thickness of the walls w"), limits.Range(0, limits.THICKNESS_MM.most), "mm", optional=True
    ),
    "depth_m": Input(_("Depth below ground z"), limits.DEPTH_M, "m", optional=True),
    "soil_conductivity": Input(
        _("λ of the soil"), limits.SOIL_CONDUCTIVITY, "W/(m·K)", optional=True, hint=_("1.5 for clay, 3.5 for rock.")
    ),
    "edge": Input(
        _("Edge insulation"),
        kind="choice",
        choices=(
            Choice(None, _("without it")),
            Choice("depth_m", _("a vertical strip")),
            Choice("width_m", _("a horizontal strip")),
        ),
        get=_edge,
        put=_put_edge,
    ),
    "edge_insulation.depth_m": Input(_("Depth of the strip"), limits.LENGTH_M, "m"),
    "edge_insulation.width_m": Input(_("Width of the strip"), limits.LENGTH_M, "m"),
    "edge_insulation.thickness_mm": Input(_("Thickness"), limits.THICKNESS_MM, "mm", step=10),
    "edge_insulation.conductivity": Input(_("Conductivity λ"), limits.CONDUCTIVITY, "W/(m·K)"),
}
