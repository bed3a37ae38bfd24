"""The colours of temperature: a helix in CIELAB, so equal steps look equal and lightness alone tells them apart."""

from bisect import bisect_right
from itertools import pairwise
from math import ceil, cos, floor, log10, radians, sin
from typing import NamedTuple

_LIGHTNESS = (26, 93)
_HUE_DEGREES = (287, 460)  # from blue through red to yellow
_CHROMA = 44
_D65 = (0.95047, 1, 1.08883)
_XYZ_TO_SRGB = ((3.2406, -1.5372, -0.4986), (-0.9689, 1.8758, 0.0415), (0.0557, -0.2040, 1.0570))

_MOST_ISOTHERMS = 9
_MOST_BANDS = 22
_LEAST_SPAN_K = 0.1


def heat_colour(share: float) -> str:
    """From 0, the coldest and darkest, to 1."""
    lightness, hue = (least + (most - least) * share for least, most in (_LIGHTNESS, _HUE_DEGREES))
    y = (lightness + 16) / 116
    roots = (y + _CHROMA * cos(radians(hue)) / 500, y, y - _CHROMA * sin(radians(hue)) / 200)
    xyz = [white * root**3 for white, root in zip(_D65, roots, strict=True)]
    linear = [min(max(sum(a * b for a, b in zip(row, xyz, strict=True)), 0), 1) for row in _XYZ_TO_SRGB]
    encoded = [12.92 * each if each < 0.0031308 else 1.055 * each ** (1 / 2.4) - 0.055 for each in linear]
    return "#" + "".join(f"{round(255 * each):02x}" for each in encoded)


class HeatScale(NamedTuple):
    """Bands of equal width between round temperatures."""

    edges: list[float]
    isotherms: list[float]  # the edges that get a line and a figure

    @classmethod
    def between(cls, coldest: float, warmest: float) -> "HeatScale":
        extra = max(_LEAST_SPAN_K - (warmest - coldest), 0) / 2
        coldest, warmest = coldest - extra, warmest + extra
        span = warmest - coldest
        power = 10.0 ** floor(log10(span / _MOST_ISOTHERMS))
        factor = next(each for each in (1, 2, 5, 10) if span / (each * power) <= _MOST_ISOTHERMS)
        finest = 4 if factor == 2 else 5
        parts = finest if span / (factor * power) * finest <= _MOST_BANDS else 2
        step = factor * power / parts
        counts = range(floor(round(coldest / step, 6)), ceil(round(warmest / step, 6)) + 1)
        return cls(
            [round(count * step, 9) for count in counts],
            [round(count * step, 9) for count in counts if count % parts == 0],
        )

    @property
    def bands(self) -> list[tuple[float, float, str]]:
        last = max(len(self.edges) - 2, 1)
        return [(*ends, heat_colour(index / last)) for index, ends in enumerate(pairwise(self.edges))]

    def is_dark(self, temperature: float) -> bool:
        return bisect_right(self.edges, temperature) < 0.42 * len(self.edges)
