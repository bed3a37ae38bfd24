"""The lines of ΔU that come from single layers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from envelope.engine.document import MaterialLayer, TaperedLayer
from envelope.engine.heat.layers import LayerResult

CorrectionKind = Literal["air_voids", "fasteners", "inverted_roof"]

AIR_VOIDS = (0.0, 0.01, 0.04)  # by level
FASTENER_FACTOR = 0.8


@dataclass(frozen=True)
class Correction:
    kind: CorrectionKind
    layer: LayerResult
    share: float  # (resistance / r_total)²
    delta_u: float
    # On the main section. A taper counts as the even layer that would give the same U.
    resistance: float
    r_total: float
    thickness_mm: float


def assess_corrections(counted: Sequence[LayerResult], r_main: float, by_taper: float = 0.0) -> Iterator[Correction]:
    """`by_taper` is what a tapered layer adds to the RT of its thinnest point."""
    for each in counted:
        if not isinstance(layer := each.layer, MaterialLayer):
            continue
        added = by_taper if isinstance(layer, TaperedLayer) else 0.0
        resistance, r_total = each.resistance + added, r_main + added
        thickness_mm = each.thickness_mm + 1000 * added * (each.conductivity or 0)
        share = share_of(resistance, r_total)
        for kind, delta_u in _lines(layer, share, thickness_mm):
            yield Correction(kind, each, share, delta_u, resistance, r_total, thickness_mm)


def _lines(layer: MaterialLayer, share: float, thickness_mm: float) -> Iterator[tuple[CorrectionKind, float]]:
    if layer.air_void_level:
        yield "air_voids", air_voids(layer.air_void_level, share)
    if (fixed := layer.fasteners) and fixed.chi is not None:
        yield "fasteners", fasteners_by_chi(fixed.per_m2, fixed.chi)
    elif fixed and fixed.conductivity and fixed.area_mm2 and thickness_mm > 0:
        section = (fixed.conductivity, fixed.area_mm2 / 1e6, thickness_mm / 1000)
        yield "fasteners", fasteners_by_section(fixed.per_m2, *section, share)
    if roof := layer.inverted_roof:
        yield "inverted_roof", inverted_roof(roof.rain_mm_per_day, roof.drainage_factor, share)


def share_of(layer_resistance: float, r_total: float) -> float:
    """s = (R/RT)², which weights a layer's corrections. Both are in m²·K/W. Source: ISO 6946."""
    return (layer_resistance / r_total) ** 2


def air_voids(level: int, share: float) -> float:
    """ΔUg = ΔU″·s, in W/(m²·K), for voids of level 0, 1 or 2. Source: ISO 6946."""
    return AIR_VOIDS[level] * share


def fasteners_by_chi(per_m2: float, chi: float) -> float:
    """ΔUf = n·χ, in W/(m²·K). χ is in W/K. Source: ISO 6946."""
    return per_m2 * chi


def fasteners_by_section(per_m2: float, conductivity: float, area_m2: float, length_m: float, share: float) -> float:
    """ΔUf = 0.8·λf·Af·n/d · s, in W/(m²·K). λf is in W/(m·K). Source: ISO 6946."""
    return FASTENER_FACTOR * conductivity * area_m2 * per_m2 / length_m * share


def inverted_roof(rain_mm_per_day: float, drainage_factor: float, share: float) -> float:
    """ΔUr = p·(f·x)·s, in W/(m²·K). f·x is in W·day/(m²·K·mm). Source: ISO 6946."""
    return rain_mm_per_day * drainage_factor * share
