"""The lines of ΔU that come from single layers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from envelope.engine.document import MaterialLayer, TaperedLayer
from envelope.engine.heat import correction_formulas as corrections
from envelope.engine.heat.layers import LayerResult

CorrectionKind = Literal["air_voids", "fasteners", "inverted_roof"]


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
        share = corrections.share_of(resistance, r_total)
        for kind, delta_u in _lines(layer, share, thickness_mm):
            yield Correction(kind, each, share, delta_u, resistance, r_total, thickness_mm)


def _lines(layer: MaterialLayer, share: float, thickness_mm: float) -> Iterator[tuple[CorrectionKind, float]]:
    if layer.air_void_level:
        yield "air_voids", corrections.air_voids(layer.air_void_level, share)
    if (fixed := layer.fasteners) and fixed.chi is not None:
        yield "fasteners", corrections.fasteners_by_chi(fixed.per_m2, fixed.chi)
    elif fixed and fixed.conductivity and fixed.area_mm2 and thickness_mm > 0:
        section = (fixed.conductivity, fixed.area_mm2 / 1e6, thickness_mm / 1000)
        yield "fasteners", corrections.fasteners_by_section(fixed.per_m2, *section, share)
    if roof := layer.inverted_roof:
        yield "inverted_roof", corrections.inverted_roof(roof.rain_mm_per_day, roof.drainage_factor, share)
