"""What the user must know beside the numbers: why a check is not assessed, and what a result rests on."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, Protocol

from envelope.voice import ENGLISH, Voice, gettext_noop

CheckName = Literal["u", "f_rsi", "condensation", "contact"]
Severity = Literal["note", "warning"]

_AND = gettext_noop("%(others)s and %(last)s")
_MOST_DIGITS = 12  # beyond them lies float noise


class Numbered(Protocol):
    """What a finding can point at: a layer, or a row of the whole envelope."""

    @property
    def index(self) -> int: ...
    @property
    def name(self) -> str | None: ...


@dataclass(frozen=True)
class FindingKind:
    code: str
    template: str
    severity: Severity = "warning"
    explains: tuple[CheckName, ...] = ()  # the checks whose verdict this is the reason for
    plural: str | None = None  # the template for more than one layer
    thresholds: tuple[float, ...] = ()  # that the template quotes; a value beside one is not rounded onto it

    def __call__(self, layers: Iterable[Numbered] = (), **values: float | str) -> "Finding":
        return Finding(self, tuple((layer.index, layer.name) for layer in layers), values)


@dataclass(frozen=True)
class Finding:
    kind: FindingKind
    layers: tuple[tuple[int, str | None], ...] = ()  # index and name
    values: Mapping[str, float | str] = field(default_factory=dict)

    @property
    def code(self) -> str:
        return self.kind.code

    @property
    def message(self) -> str:
        return self.say(ENGLISH)

    def say(self, voice: Voice) -> str:
        names = [f"{index + 1} ({name})" if name else self._unnamed(index + 1, voice) for index, name in self.layers]
        ends = {"first": names[0], "last": names[-1]} if names else {}
        numbers = [value for value in self.values.values() if isinstance(value, float)]
        digits = _digits_to_tell_apart([*numbers, *self.kind.thresholds])
        values = {
            key: voice.plain(value, digits if abs(value) < 1000 else max(digits, 6))
            if isinstance(value, float)
            else value
            for key, value in self.values.items()
        }
        if len(names) < 2:
            return voice.say(self.kind.template, layers="".join(names), **(ends | values))
        listed = voice.say(_AND, others=", ".join(names[:-1]), last=names[-1])
        return voice.say(self.kind.plural or self.kind.template, layers=listed, **(ends | values))

    def _unnamed(self, number: int, _voice: Voice) -> str:
        return str(number)


@dataclass(frozen=True)
class Doubt(Finding):
    """A finding that keeps a check from passing. The truth can only be worse than the figure, so a failure stands."""

    either_way: bool = False  # the figure itself is unknown, so not even a failure stands


def doubt(finding: Finding, *, either_way: bool = False) -> Doubt:
    return Doubt(finding.kind, finding.layers, finding.values, either_way)


def _digits_to_tell_apart(numbers: Sequence[float]) -> int:
    def distinct(digits: int) -> int:
        return len({f"{number:.{digits}g}" for number in numbers})

    return next(
        (digits for digits in range(3, _MOST_DIGITS) if distinct(digits) == distinct(_MOST_DIGITS)), _MOST_DIGITS
    )
