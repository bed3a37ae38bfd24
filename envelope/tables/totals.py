"""The row of sums that people keep under a table."""

import re
from collections.abc import Sequence
from math import isclose

from envelope.web.text import fold

_TOTAL = re.compile(r"\b(?:celkem|celkova|celkovy|soucet|suma|sum|total|subtotal|σ)\b|∑")


def says_total(text: str) -> bool:
    return bool(_TOTAL.search(fold(text)))


def adds_up(numbers: Sequence[float | None]) -> bool:
    """Whether the last is the sum of the others."""
    *parts, last = numbers
    return len(parts) > 1 and bool(last) and isclose(sum(filter(None, parts)), last or 0, rel_tol=0.002)
