"""Where Glaser's method does not apply. It knows no sorption, capillarity, sun or rain."""

from collections.abc import Iterator, Sequence

from envelope.engine.findings import Finding, FindingKind
from envelope.engine.heat import LayerResult, insulates, is_massive, looks_heavy, run_thickness_mm, runs_of
from envelope.engine.rules import ElementKind, HeatFlow
from envelope.voice import gettext_noop

# Envelope's own bounds: less than this inside leaves the masonry nearly as warm as it was.
_LEAST_R_INSIDE = 0.25  # m²·K/W
_LEAST_SHARE_INSIDE = 0.25  # of the R of all insulation
_INSULATING_LINING = 0.1  # W/(m·K), up to which a plaster or board insulates

INSIDE_INSULATION = FindingKind(
    "glaser_unsuitable",
    gettext_noop(
        "Layer %(layers)s insulates a massive wall from the inside. Glaser’s method cannot judge that, since it knows "
        "no rain, sun, sorption or capillarity, so its verdict may err either way. Check the wall by an hourly "
        "simulation to EN 15026."
    ),
    explains=("condensation",),
    plural=gettext_noop(
        "Layers %(layers)s insulate a massive wall from the inside. Glaser’s method cannot judge that, since it knows "
        "no rain, sun, sorption or capillarity, so its verdict may err either way. Check the wall by an hourly "
        "simulation to EN 15026."
    ),
)
VARIABLE_FOIL = FindingKind(
    "glaser_unsuitable",
    gettext_noop(
        "The sd of layer %(layers)s follows the humidity, but Glaser’s method takes one value all year, so its verdict "
        "may err either way. Check the assembly by an hourly simulation to EN 15026."
    ),
    explains=("condensation",),
    plural=gettext_noop(
        "The sd of layers %(layers)s follows the humidity, but Glaser’s method takes one value all year, so its "
        "verdict may err either way. Check the assembly by an hourly simulation to EN 15026."
    ),
)


def scope_findings(counted: Sequence[LayerResult], element: ElementKind, heat_flow: HeatFlow) -> Iterator[Finding]:
    if element.other_side == "ground":
        return
    if element.faces_weather and heat_flow == "horizontal" and (inside := inside_insulation(counted)):
        yield INSIDE_INSULATION(inside)
    if variable := [layer for layer in counted if _follows_humidity(layer)]:
        yield VARIABLE_FOIL(variable)


def inside_insulation(counted: Sequence[LayerResult]) -> list[LayerResult]:
    """What insulates the thickest massive layer from the room, so a facing leaf or a thin lining misleads nothing."""
    massive = [run for run in runs_of(counted) if any(is_massive(layer) or looks_heavy(layer) for layer in run)]
    if not massive:
        return []
    wall = max(massive, key=run_thickness_mm)[0]
    insulation = [layer for layer in counted if _insulates(layer) and not is_massive(layer)]
    inside = [layer for layer in insulation if layer.index < wall.index]
    r_inside, r_all = (sum(layer.resistance for layer in each) for each in (inside, insulation))
    return inside if r_inside >= max(_LEAST_R_INSIDE, _LEAST_SHARE_INSIDE * r_all) else []


def _insulates(layer: LayerResult) -> bool:
    if layer.main.is_air or not layer.resistance:
        return False
    is_lining = layer.category in ("plaster_mortar", "board", None)
    return insulates(layer) or (is_lining and layer.thickness_mm / 1000 / layer.resistance <= _INSULATING_LINING)


def _follows_humidity(layer: LayerResult) -> bool:
    return len({sd_m for _humidity, sd_m in getattr(layer.layer, "sd_curve", None) or ()}) > 1
