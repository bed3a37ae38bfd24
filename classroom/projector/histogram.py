"""Numbers sorted into a few bars. The bars depend on the answers alone, so they do not hint at the right one."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_FLOOR, Decimal
from itertools import pairwise
from statistics import quantiles

from envelope.voice import Voice
from envelope.voice import gettext_noop as _

DIGITS = 6  # significant ones; an answer is kept with no more
MOST_BARS = 7  # besides one at each end for what lies far out
_FENCE = 1.5  # Tukey's, in interquartile ranges
_NEAR = 0.2  # of the median. An answer as near as this is no outlier, however well the others agree.
_FAR = 2  # times the median. So far out is an outlier even if a third of the class is there, unless numbers are small.
_SMALL = 5  # as a temperature near 0 °C is


@dataclass(frozen=True)
class Bin:
    label: str
    numbers: tuple[float, ...]


def bins(numbers: Sequence[float], voice: Voice) -> list[Bin]:
    distinct = sorted(set(numbers))
    if len(distinct) <= MOST_BARS:
        return [Bin(voice.plain(each, DIGITS), (each,) * numbers.count(each)) for each in distinct]
    edges = _edges(*_bulk(numbers))
    held: list[list[float]] = [[] for _bar in range(len(edges) + 1)]
    for number in sorted(numbers):
        held[bisect_right(edges, Decimal(repr(number)))].append(number)
    decimals = max(-(edges[1] - edges[0]).normalize().adjusted(), 0)
    names = [voice.fixed(float(edge), decimals) for edge in edges]
    labels = [
        voice.say(_("under %(number)s"), number=names[0]),
        *(voice.say(_("%(least)s to %(most)s"), least=low, most=high) for low, high in pairwise(names)),
        voice.say(_("%(number)s or more"), number=names[-1]),
    ]
    found = [Bin(label, tuple(each)) for label, each in zip(labels, held, strict=True)]
    return found[0 if held[0] else 1 : None if held[-1] else -1]


def _bulk(numbers: Sequence[float]) -> tuple[float, float]:
    """The least and the greatest that are no outliers."""
    low, middle, high = quantiles(numbers, n=4, method="inclusive")
    centre = min(numbers, key=lambda number: abs(number - middle))
    fence = max(_FENCE * (high - low), _NEAR * abs(centre))
    reach = max(_FAR * abs(centre), _SMALL if low < 0 else 0)
    inside = [each for each in numbers if low - fence <= each <= high + fence and abs(each - centre) <= reach]
    return min(inside, default=centre), max(inside, default=centre)


def _edges(least: float, most: float) -> list[Decimal]:
    """Round numbers from at or below `least` to above `most`."""
    low, high = Decimal(repr(least)), Decimal(repr(most))
    finest = max((high - low) / MOST_BARS, max(abs(low), abs(high)) / 500) or Decimal(1)
    for step in (Decimal(digits).scaleb(finest.adjusted()) for digits in (1, 2, 5, 10, 20)):
        first, last = (int((each / step).to_integral_value(ROUND_FLOOR)) for each in (low, high))
        if last - first < MOST_BARS:
            break
    return [count * step for count in range(first, last + 2)]
