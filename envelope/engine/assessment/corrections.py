"""The lines of ΔU that come from single layers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from envelope.engine.assessment.layers import LayerResult
from envelope.engine.document import SolidLayer
from envelope.engine.physics import corrections


@dataclass(frozen=True)
class Correction:
    kind: Literal["air_voids", "fasteners", "inverted_roof"]
    layer: LayerResult
    share: float  # (R of the layer / RT of the main section)²
    delta_u: float


def assess_corrections(counted: Sequence[LayerResult], r_main: float) -> Iterator[Correction]:
    for each in counted:
        if not isinstance(layer := each.layer, SolidLayer):
            continue
        share = corrections.share_of(each.resistance, r_main)
        if layer.air_void_level:
            yield Correction("air_voids", each, share, corrections.air_voids(layer.air_void_level, share))
        if (fixed := layer.fasteners) and fixed.chi is not None:
            yield Correction("fasteners", each, share, corrections.fasteners_by_chi(fixed.per_m2, fixed.chi))
        elif fixed and fixed.conductivity and fixed.area_mm2:
            section = (fixed.conductivity, fixed.area_mm2 / 1e6, each.thickness_mm / 1000)
            yield Correction("fasteners", each, share, corrections.fasteners_by_section(fixed.per_m2, *section, share))
        if roof := layer.inverted_roof:
            delta_u = corrections.inverted_roof(roof.rain_mm_per_day, roof.drainage_factor, share)
            yield Correction("inverted_roof", each, share, delta_u)
