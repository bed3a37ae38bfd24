"""A place in a document from which a template names its inputs."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from envelope.web.live.inputs import Data, InputTable
from envelope.web.live.paths import find, step_for


@dataclass(frozen=True)
class Scope:
    table: InputTable
    data: Data
    typed: Mapping[str, str] = field(default_factory=dict)
    faults: Mapping[str, str] = field(default_factory=dict)
    path: str = ""

    def name(self, path: str) -> str:
        return ".".join(step for step in (self.path, path) if step)

    def at(self, path: str) -> "Scope":
        return replace(self, path=self.name(path))

    def each(self, path: str) -> list["Scope"]:
        items = self.at(path).value or []
        return [self.at(f"{path}.{step_for(item, position)}") for position, item in enumerate(items)]

    @property
    def value(self) -> Any:
        return find(self.data, self.path).value if self.path else self.data
