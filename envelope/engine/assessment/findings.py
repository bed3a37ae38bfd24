"""What the user must know beside the numbers: why a check is not assessed, and what a result rests on."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from envelope.engine.assessment.layers import LayerResult
from envelope.voice import ENGLISH, Voice

CheckName = Literal["u", "f_rsi", "condensation"]
Severity = Literal["note", "warning"]


@dataclass(frozen=True)
class Kind:
    code: str
    template: str
    severity: Severity = "warning"
    explains: tuple[CheckName, ...] = ()  # the checks whose verdict this is the reason for

    def __call__(self, layers: Iterable[LayerResult] = (), **values: float | str) -> "Finding":
        return Finding(self, tuple((layer.index, layer.name) for layer in layers), values)


@dataclass(frozen=True)
class Finding:
    kind: Kind
    layers: tuple[tuple[int, str | None], ...] = ()  # index and name
    values: Mapping[str, float | str] = field(default_factory=dict)

    @property
    def code(self) -> str:
        return self.kind.code

    @property
    def message(self) -> str:
        return self.say(ENGLISH)

    def say(self, voice: Voice) -> str:
        names = [f"{index + 1} ({name})" if name else str(index + 1) for index, name in self.layers]
        ends = {"first": names[0], "last": names[-1]} if names else {}
        values = {
            key: voice.plain(value, 3 if abs(value) < 1000 else 6) if isinstance(value, float) else value
            for key, value in self.values.items()
        }
        return voice.say(self.kind.template, layers=", ".join(names), **(ends | values))
