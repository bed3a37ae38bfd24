"""The inputs for what a solid layer adds to ΔU."""

from django.utils.translation import gettext_lazy as _

from envelope.engine.document import limits
from envelope.web.live.inputs import Choice, Data, Input

# Typical values to start from.
_FASTENERS: dict[str, Data] = {
    "chi": {"per_m2": 6, "chi": 0.002},
    "section": {"per_m2": 5, "conductivity": 50, "area_mm2": 20},
}


def _fastening(layer: Data) -> str | None:
    fasteners = layer.get("fasteners")
    return fasteners and ("chi" if "chi" in fasteners else "section")


def _put_fastening(layer: Data, way: str | None) -> None:
    if way != _fastening(layer):
        kept = {"per_m2": layer["fasteners"]["per_m2"]} if layer.get("fasteners") else {}
        layer["fasteners"] = way and _FASTENERS[way] | kept


CORRECTION_INPUTS = {
    "air_void_level": Input(
        _("Air voids"),
        kind="choice",
        choices=(
            Choice(0, _("0: none that matter")),
            Choice(1, _("1: gaps through the layer")),
            Choice(2, _("2: gaps, and air circulates")),
        ),
    ),
    "fastening": Input(
        _("Fasteners"),
        kind="choice",
        choices=(
            Choice(None, _("no fasteners")),
            Choice("chi", _("with a known χ")),
            Choice("section", _("by their metal")),
        ),
        get=_fastening,
        put=_put_fastening,
    ),
    "fasteners.per_m2": Input(_("Number of fasteners"), limits.FASTENERS_PER_M2, "1/m²", step=1),
    "fasteners.chi": Input(_("χ of one fastener"), limits.FASTENER_CHI, "W/K"),
    "fasteners.conductivity": Input(_("λ of the fastener"), limits.CONDUCTIVITY, "W/(m·K)"),
    "fasteners.area_mm2": Input(_("Cross-section of one"), limits.FASTENER_AREA_MM2, "mm²"),
    "inverted": Input(
        _("Inverted roof: rain runs under this layer"),
        kind="flag",
        get=lambda layer: "inverted_roof" in layer,
        put=lambda layer, on: layer.update(inverted_roof=layer.get("inverted_roof", {}) if on else None),
    ),
    "inverted_roof.rain_mm_per_day": Input(_("Rain in the heating season p"), limits.RAIN_MM_PER_DAY, _("mm/day")),
    "inverted_roof.drainage_factor": Input(_("Drainage factor f·x"), limits.DRAINAGE_FACTOR),
}
