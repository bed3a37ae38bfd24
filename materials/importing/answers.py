"""What a file alone may not say. The page asks for it, and the command takes it as flags."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from envelope.tables.headings import unit_named
from materials.importing.quantities import QUANTITIES, own_unit

IGNORE = "ignore"


class Meaning(NamedTuple):
    key: str
    unit: str = ""

    def __str__(self) -> str:
        return f"{self.key}:{self.unit}" if self.unit else self.key


@dataclass(frozen=True)
class Answers:
    sheet: str = ""
    header_row: int | None = None  # 0 where there are no headings
    columns: Mapping[int, Meaning] = field(default_factory=dict)
    decimal_mark: str = ""
    surcharge_percent: float | None = None  # for declared values without one
    category: str = ""  # for rows without one
    skip_text_rows: bool = False


class Question(NamedTuple):
    about: str  # the attribute of Answers that settles it
    text: str


def parse_meaning(text: str) -> Meaning | None:
    """From "density", "density:g/cm3" or "ignore"."""
    key, _colon, spelt = text.partition(":")
    if key not in QUANTITIES:
        return Meaning(IGNORE) if text == IGNORE else None
    unit = unit_named(spelt, QUANTITIES[key]) if spelt else own_unit(key)
    return Meaning(key, unit) if unit or not spelt else None
