"""Isotherms and the areas beyond them, traced by ContourPy and thinned to what the eye can tell apart."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from envelope.drawing.canvas import svg

Line = NDArray[np.float64]  # points in rows

_TOLERANCE = 0.06  # pixels, in each pass
_PASSES = 8


class Contours:
    def __init__(self, xs: Line, ys: Line, temperatures: NDArray[np.float64]) -> None:
        """`temperatures[i, j]` is at `xs[i]`, `ys[j]` on the paper, and NaN where there is no material."""
        from contourpy import contour_generator

        self._generator: Any = contour_generator(
            xs,
            ys,
            np.ma.masked_invalid(temperatures.T),
            corner_mask=False,
            line_type="ChunkCombinedOffset",
            fill_type="ChunkCombinedOffset",
        )

    def isotherm(self, temperature: float) -> list[Line]:
        return _thinned(*self._generator.lines(temperature))

    def warmer_than(self, temperature: float) -> list[Line]:
        """Outlines, to be filled by the even-odd rule."""
        return _thinned(*self._generator.filled(temperature, np.inf))


def path_data(lines: Iterable[Line]) -> str:
    return "".join(svg.trace(line.tolist()) for line in lines)


def point_along(line: Line, share: float) -> svg.Point:
    run = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(line, axis=0).T))])
    x, y = (float(np.interp(share * run[-1], run, values)) for values in line.T)
    return x, y


def _thinned(chunks: list[Line | None], offsets: list[NDArray[np.uint32]]) -> list[Line]:
    if (points := chunks[0]) is None:
        return []
    starts = offsets[0].astype(int)
    is_end = np.zeros(len(points), bool)
    is_end[starts[:-1]] = is_end[starts[1:] - 1] = True
    places = points[:, 0] + 1j * points[:, 1]
    kept = np.arange(len(points))
    for turn in range(_PASSES):
        # Only every other point may go, so each is judged between two that stay.
        tried = np.arange(1 + turn % 2, len(kept) - 1, 2)
        before = places[kept[tried - 1]]
        chord, reach = places[kept[tried + 1]] - before, places[kept[tried]] - before
        along = np.clip((reach * chord.conj()).real / (abs(chord) ** 2 + 1e-12), 0, 1)
        stays = np.ones(len(kept), bool)
        stays[tried] = abs(reach - along * chord) > _TOLERANCE
        kept = kept[stays | is_end[kept]]
    return [points[kept[start:end]] for start, end in pairwise(np.searchsorted(kept, starts))]
