"""What a name states about the thing that it names: "Studs 60/160", "Porotherm 44", "EPS 70 F"."""

import re
from dataclasses import dataclass
from math import isclose

_NUMBER = r"\d{1,5}(?:[.,]\d{1,3})?"
_STARTS = r"(?<![\w.,/])"
SECTION = re.compile(rf"{_STARTS}(?P<width>{_NUMBER})(?P<by> ?[/x×] ?)(?P<depth>{_NUMBER})(?![\d/x×]|[.,]\d)")
_LENGTH = re.compile(
    rf"(?P<before>\b(?:do|up to|po|at|á|à|rozteč\w*|zrn\w*|grain|frakce) |[@ø⌀] ?|\d ?[/x×] ?)?"
    rf"(?(before)|(?<![\d.,]))(?:(?P<least>{_NUMBER}) ?[-–] ?)?(?P<number>{_NUMBER}) ?(?P<unit>mm|cm)\b",
    re.IGNORECASE,
)
# These makers name a clay block by its thickness in centimetres.
_BLOCK = re.compile(r"\b(?:porotherm|heluz(?: [^\W\d]+){0,2}) (\d{1,2}(?:[.,]5)?)(?![\w.,/])", re.IGNORECASE)
_SD = re.compile(rf"\bsd ?=? ?({_NUMBER}) ?m\b", re.IGNORECASE)
_INSULATIONS = {
    "insulation_foam": re.compile(r"\b(?:eps|xps|pir|pur)(?![^\W\d])|polystyr", re.IGNORECASE),
    "insulation_mineral": re.compile(
        r"\b(?:mineral|stone|rock|glass) ?wool|\b(?:miner[aá]ln|kamenn|skeln|[cč]edi[cč]ov)\w+ (?:vln|vat|pls)",
        re.IGNORECASE,
    ),
    "insulation_natural": re.compile(r"cel+ul[oó][sz]|wood fib|d[rř]evovl[aá]kn|konop|hemp", re.IGNORECASE),
}
_MM_IN = {"mm": 1, "cm": 10}
_ROUNDING = 0.02  # a block of 365 mm goes by 36 or 37 cm


@dataclass(frozen=True)
class StatedThickness:
    """One figure, or the range that a product is made in."""

    least_mm: float
    most_mm: float
    span: tuple[int, int]  # of the figure in the name
    mm_per_unit: int

    @property
    def is_exact(self) -> bool:
        return self.least_mm == self.most_mm

    def holds_for(self, thickness_mm: float) -> bool:
        return self.least_mm * (1 - _ROUNDING) <= thickness_mm <= self.most_mm * (1 + _ROUNDING)


def number_in(text: str) -> float:
    return float(text.replace(",", "."))


def stated_thicknesses(name: str) -> list[StatedThickness]:
    """Without spacings, diameters, grain sizes and cross-sections."""
    found = []
    for match in _LENGTH.finditer(name):
        unit, before = _MM_IN[match["unit"].lower()], (match["before"] or "").lower()
        most = number_in(match["number"]) * unit
        if before in ("do ", "up to "):
            found.append(StatedThickness(0, most, match.span("number"), unit))
        elif not before:
            least = number_in(match["least"]) * unit if match["least"] else most
            found.append(StatedThickness(min(most, least), most, match.span("number"), unit))
    return found


def block_thickness_mm(name: str) -> float | None:
    match = _BLOCK.search(name)
    return number_in(match[1]) * 10 if match else None


def contradicted_thickness(name: str, thickness_mm: float) -> StatedThickness | None:
    """What the name states, unless one of its figures holds."""
    stated = stated_thicknesses(name)
    if block_mm := block_thickness_mm(name):
        stated.append(StatedThickness(block_mm, block_mm, (0, 0), _MM_IN["cm"]))
    return None if not stated or any(each.holds_for(thickness_mm) for each in stated) else stated[-1]


def section_holds(match: re.Match[str], widths_mm: tuple[float, ...], thickness_mm: float) -> bool:
    """Battens are named by either side first."""
    sides = number_in(match["width"]), number_in(match["depth"])
    return any(isclose(depth, thickness_mm) and width in widths_mm for width, depth in (sides, sides[::-1]))


def stated_sd_m(name: str) -> float | None:
    match = _SD.search(name)
    return number_in(match[1]) if match else None


def stated_insulations(name: str) -> set[str]:
    """As categories of material."""
    return {category for category, words in _INSULATIONS.items() if words.search(name)}
