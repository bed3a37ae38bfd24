"""Which quantity a heading names, and in what unit."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from django.utils.translation import gettext

from envelope.web.tables.errors import AmbiguousTableError, TableError
from envelope.web.tables.grid import Cell, Grid

_BRACKETED = re.compile(r"\[([^\[\]]*)\]|\((.*)\)")
_NEGATIVE_POWERS = re.compile(r"(m?w|k?j|k?g|t)((?:[a-z]{1,2}-\d)+)")
_WORD = re.compile(r"[^\W_]+")
HEADER_WITHIN_ROWS = 30


@dataclass(frozen=True)
class Quantity:
    """A name is found among other words, in any order; a symbol must stand alone. Case and accents do not count."""

    key: str
    names: tuple[str, ...]
    symbols: tuple[str, ...] = ()
    units: Mapping[str, float] = field(default_factory=dict)  # each spelling, and its factor to our own unit


@dataclass(frozen=True)
class Heading:
    quantity: Quantity
    cell: Cell
    unit: str = ""  # as in `Quantity.units`; empty where the heading gives none of them
    remark: str = ""  # anything else in brackets, which may be a unit that we do not know


def words(text: str) -> list[str]:
    return _WORD.findall(_folded(text))


def unit_named(text: str, quantity: Quantity) -> str:
    """The quantity's unit, however the text spells or brackets it. Empty if it is none of them."""
    return next((unit for unit in quantity.units if _spelling(unit) == _spelling(text.strip("[] "))), "")


def recognise(cell: Cell, quantities: Sequence[Quantity]) -> Heading | None:
    """The quantity that fits best, or None where none does or two fit alike."""
    text = cell.text[:200]
    brackets = [square or round_ for square, round_ in _BRACKETED.findall(text)]
    name = _BRACKETED.sub(" ", text).strip()
    fits = []
    for quantity in quantities:
        rest, unit = _without_unit(name, quantity)
        unit = next((each for each in quantity.units if _spelling(each) in map(_spelling, brackets)), unit)
        fit = _fit(words(rest), words(text), quantity)
        if fit:
            fits.append((fit, Heading(quantity, cell, unit, "" if unit else " ".join(brackets))))
    best = [heading for fit, heading in fits if fit == max(each for each, _heading in fits)]
    return best[0] if len(best) == 1 else None


def find_header(grid: Grid, quantities: Sequence[Quantity]) -> tuple[int, dict[int, Heading]]:
    """The position in `grid.rows` of the row that names the most quantities, and its headings by position."""
    rows = [
        {index: heading for index, cell in enumerate(row) if (heading := recognise(cell, quantities))}
        for row in grid.rows[:HEADER_WITHIN_ROWS]
    ]
    position = max(range(len(rows)), key=lambda index: len(rows[index]))
    if not rows[position]:
        raise TableError(gettext("No row names the columns."))
    refuse_repeated(list(rows[position].values()))
    return position, rows[position]


def refuse_repeated(headings: Sequence[Heading]) -> None:
    seen: dict[str, Heading] = {}
    for heading in headings:
        first = seen.setdefault(heading.quantity.key, heading)
        if first is not heading:
            reason = gettext("“%(other)s” names the same quantity. Keep only one of the two.")
            raise AmbiguousTableError(heading.cell.fault(reason % {"other": first.cell.text[:30]}))


def _fit(bare: list[str], whole: list[str], quantity: Quantity) -> int:
    if bare and any("".join(bare) == "".join(words(symbol)) for symbol in quantity.symbols):
        return 100
    return max((len(name) for name in map(words, quantity.names) if set(name) <= set(whole)), default=0)


def _without_unit(name: str, quantity: Quantity) -> tuple[str, str]:
    """For a unit that follows without brackets, as in "d, mm"."""
    for gap in re.finditer(r"[\s,_/]+", name):
        for unit in quantity.units:
            if _spelling(name[gap.end() :]) == _spelling(unit):
                return name[: gap.start()], unit
    return name, ""


@lru_cache(maxsize=512)
def _spelling(unit: str) -> str:
    """W/(m·K), W/m/K and W·m⁻¹·K⁻¹ are one unit."""
    above, slash, below = re.sub(r"[\s().·⋅∙•×*^]", "", _folded(unit).replace("−", "-")).partition("/")
    if not slash and (powers := _NEGATIVE_POWERS.fullmatch(above)):
        return f"{powers[1]}/{powers[2].replace('-1', '').replace('-', '')}"
    return above + slash + below.replace("/", "")


@lru_cache(maxsize=1024)
def _folded(text: str) -> str:
    return "".join(each for each in unicodedata.normalize("NFKD", text).casefold() if not unicodedata.combining(each))
