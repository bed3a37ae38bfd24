"""Writes steps and their figures, with enough digits for a calculator to reproduce each line."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from math import floor, log10

from envelope.engine import AssemblyResult
from envelope.engine.document import SolidLayer
from envelope.engine.heat import LayerResult
from envelope.voice import Voice
from envelope.wording.layers import layer_title
from envelope.wording.lines import CheckLine
from envelope.wording.worked.blocks import Answer, Block, Note, Outcome, ReportSection, Step, Topic

CONDUCTIVITY_UNIT = "W/(m·K)"

_DECIMAL_POINT = re.compile(r"(?<=\d)\.(?=\d)")
_BEFORE_UNIT = re.compile(r"(?<=\d) (?=°C|mm\b|m²|kg/)")
_MOST_DECIMALS = 12
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def decimals_for(value: float, digits: int, least: int) -> int:
    """The decimals that show this many significant digits."""
    return min(max(digits - 1 - floor(log10(abs(value))), least), _MOST_DECIMALS) if value else least


def term(figure: str) -> str:
    """A figure as it stands after an operator."""
    return f"({figure})" if figure.startswith("−") else figure


def power_of_ten(constant: float) -> str:
    """2·10⁻¹⁰ for 2e-10."""
    digits, exponent = f"{constant:e}".split("e")
    return f"{float(digits):g}·10{str(int(exponent)).translate(_SUPERSCRIPTS)}"


def total(terms: Iterable[str]) -> str:
    return " + ".join(terms)


def layer_mark(layer: LayerResult, part: int | None = None) -> str:
    """2 for the second layer, and 2a for its first part."""
    return f"{layer.index + 1}{'' if part is None else chr(ord('a') + part)}"


def outcome(line: CheckLine) -> Outcome:
    return Outcome(line.title, line.verdict, line.sign, line.word, line.comparison, line.reasons)


@dataclass(frozen=True)
class Pen:
    voice: Voice

    def say(self, template: str, **values: object) -> str:
        return _BEFORE_UNIT.sub("\N{NO-BREAK SPACE}", self.voice.say(template, **values))

    def note(self, template: str, **values: object) -> Note:
        return Note(self.say(template, **values))

    def step(
        self,
        label: str,
        symbol: str,
        formula: str,
        numbers: str,
        result: str,
        unit: str = "",
        *,
        note: str = "",
        rounded: bool = False,
    ) -> Step:
        """The label is a message to translate. Constants in the formula and the numbers get the decimal mark."""
        if numbers == result:
            numbers = ""
        return Step(self.say(label), symbol, self._local(formula), self._local(numbers), result, unit, note, rounded)

    def given(self, label: str, symbol: str, result: str, unit: str = "", *, note: str = "") -> Step:
        return self.step(label, symbol, "", "", result, unit, note=note)

    def layer_name(self, layer: LayerResult) -> str:
        title = layer_title(layer, self.voice)
        is_numbered = isinstance(layer.layer, SolidLayer) and not layer.name
        return title if is_numbered else f"{layer_mark(layer)}. {title}"

    def exact(self, value: float) -> str:
        """A value that was typed, or follows from typed ones in a few digits."""
        return self.voice.plain(round(value, _MOST_DECIMALS), 7)

    def metres(self, millimetres: float) -> str:
        return self.exact(millimetres / 1000)

    def figure(self, value: float, digits: int = 4, decimals: int = 4) -> str:
        """At least this many significant digits and this many decimals."""
        return self.voice.fixed(value, decimals_for(value, digits, decimals))

    def r(self, resistance: float) -> str:
        """A table's 0.13 stays short."""
        return self.exact(resistance) if round(resistance, 4) == round(resistance, 12) else self.figure(resistance)

    def fraction(self, share: float) -> str:
        return self.voice.plain(share, 5)

    def _local(self, text: str) -> str:
        return _DECIMAL_POINT.sub(self.voice.plain(0.5)[1], text)


@dataclass(frozen=True)
class TopicWriter:
    """What a topic is, and the function that writes it. See `Topic`."""

    key: str
    title: str  # marked for translation
    write: Callable[[AssemblyResult, Pen], Iterable[Block]]
    leads_to: tuple[Answer, ...]
    printed_in: ReportSection = "calculation"

    def topic(self, blocks: Iterable[Block], voice: Voice) -> Topic:
        return Topic(self.key, voice.gettext(self.title), tuple(blocks), self.leads_to, self.printed_in)
