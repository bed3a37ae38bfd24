"""What the runner needs to know of a parser, and the checks that all of them share."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from zlib import crc32

NUMBERS = (
    *("0", "-0", "1,250", "1.250", "1 200", "1.234,5", "1e308", "1e-320", "1e999", "9" * 39, ",", ".", "−", "nan"),
    *("inf", "\xa0", "\u202f", "\u200b", "²", "٣", "'", "%"),
)


@dataclass(frozen=True)
class Target:
    check: Callable[[bytes], None]  # any exception from it is a find
    seeds: Callable[[], Iterable[bytes]]
    words: Sequence[str]
    most_bytes: int
    mutate: Callable[[bytes, int], bytes | None] | None = None  # None leaves an input to the byte-level mutator


def one_in(count: int, data: bytes) -> bool:
    """Picks the inputs that also take a costly route, and always the same ones."""
    return crc32(data) % count == 0


def text_of(data: bytes) -> str:
    return data.decode(errors="replace")


def assert_clear(message: str) -> None:
    assert message.strip(), "a refusal without words"
    assert len(message.encode()) < 5000, "a refusal too long to read"
    assert not re.search(r"%\((?:limit|row|column|count|reason|key)\)s", message), message


def assert_within(value: float, bounds: tuple[float, float]) -> None:
    assert math.isfinite(value), value
    assert bounds[0] <= value <= bounds[1], (value, bounds)
