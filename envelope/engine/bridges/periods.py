"""The stretch after which all framing of one direction repeats."""

from collections.abc import Mapping
from itertools import groupby, pairwise
from math import lcm
from typing import NamedTuple

from envelope.engine.document import Frame

MOST_REPEATS = 50  # of the closest framing, within the common period
_PER_MM = 1_000_000


class Strip(NamedTuple):
    width_mm: float
    parts: Mapping[int, int]  # by the layer's index


class Period(NamedTuple):
    strips: tuple[Strip, ...]
    repeats: bool  # False for half a period, whose ends are planes of symmetry

    @property
    def length_mm(self) -> float:
        return sum(strip.width_mm for strip in self.strips)


def common_period(frames: Mapping[int, Frame], *, halve: bool) -> Period | None:
    """Cut in the middle of its widest strip. None where the spacings come back into step too seldom."""
    periods = [round(frame.period_mm * _PER_MM) for frame in frames.values()]
    common = lcm(*periods)
    if common > MOST_REPEATS * min(periods):
        return None
    edges = {
        round(edge * _PER_MM) % period + start
        for frame, period in zip(frames.values(), periods, strict=True)
        for edge in frame.edges_mm()
        for start in range(0, common, period)
    }
    strips = []
    for start, end in pairwise([*sorted(edges), min(edges) + common]):
        middle_mm = (start + end) / 2 / _PER_MM
        strips.append(Strip((end - start) / _PER_MM, {key: frame.part_at(middle_mm) for key, frame in frames.items()}))
    widest = max(range(len(strips)), key=lambda position: strips[position].width_mm)
    end_strip = _halved(strips[widest])
    whole = (end_strip, *strips[widest + 1 :], *strips[:widest], end_strip)
    if halve and whole == whole[::-1]:
        middle = len(whole) // 2
        return Period((*whole[:middle], *map(_halved, whole[middle : len(whole) - middle])), repeats=False)
    return Period(whole, repeats=True)


def runs(period: Period, layer: int) -> list[tuple[int, float, float]]:
    """Each stretch of one part of this layer: the part, and from where to where."""
    found, start = [], 0.0
    for part, strips in groupby(period.strips, key=lambda strip: strip.parts[layer]):
        end = start + sum(strip.width_mm for strip in strips)
        found.append((part, start, end))
        start = end
    return found


def _halved(strip: Strip) -> Strip:
    return strip._replace(width_mm=strip.width_mm / 2)
