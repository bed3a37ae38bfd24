"""Where each layer lies across a drawing, and where a profile's points fall on it."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from envelope.engine.document import TaperedLayer
from envelope.engine.heat import LayerResult
from envelope.engine.moisture import Grid

LEAST_WIDTH = 3.5  # keeps a foil visible
_SAME_DEPTH_MM = 1e-7


class Band(NamedTuple):
    layer: LayerResult
    left: float
    right: float
    calculated_right: float  # where the calculated thickness ends: short of `right` only in a taper

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2


class Sample(NamedTuple):
    point: int  # in the grid
    x: float


def drawn_mm(each: LayerResult) -> float:
    return each.layer.thickest_mm if isinstance(each.layer, TaperedLayer) else each.thickness_mm


def lay_out(layers: Sequence[LayerResult], left: float, width: float, least: float = LEAST_WIDTH) -> list[Band]:
    """Fill the width to one scale, except that no layer is narrower than `least`."""
    thicknesses = [drawn_mm(layer) for layer in layers]
    least = min(least, width / len(layers) / 2)
    free_width, free_mm = width, sum(thicknesses)
    for thickness in sorted(thicknesses)[:-1]:
        if thickness * free_width / free_mm >= least:
            break
        free_width, free_mm = free_width - least, free_mm - thickness
    bands = []
    for layer, thickness in zip(layers, thicknesses, strict=True):
        size = max(thickness * free_width / free_mm, least)
        bands.append(Band(layer, left, left + size, left + size * (layer.thickness_mm / thickness)))
        left += size
    return bands


def counted(bands: Sequence[Band]) -> list[Band]:
    return [band for band in bands if band.layer.counted]


def samples(bands: Sequence[Band], grid: Grid, spacing: float) -> Iterator[list[Sample]]:
    """For each counted layer, its two faces and grid points between them about `spacing` apart."""
    for band, (first, last) in zip(counted(bands), pairwise(grid.faces), strict=True):
        step = (band.calculated_right - band.left) / (last - first)
        stride = max(int(spacing / step), 1) if step else last - first
        yield [Sample(point, band.left + step * (point - first)) for point in (*range(first, last, stride), last)]


def x_at(bands: Sequence[Band], depth_mm: float) -> float:
    """An interface belongs to the layer behind it, which is the one that holds the vapour back."""
    found = counted(bands)
    band = next((each for each in reversed(found) if each.layer.depth_mm <= depth_mm + _SAME_DEPTH_MM), found[0])
    share = (depth_mm - band.layer.depth_mm) / band.layer.thickness_mm if band.layer.thickness_mm else 0
    return band.left + (band.calculated_right - band.left) * min(max(share, 0), 1)
