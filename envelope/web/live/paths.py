"""Input names as paths into a document: `layers.<id>.parts.0.width_mm`.

An item with an id goes by that id, so what is typed still reaches it after it has moved.
"""

import re
from dataclasses import dataclass
from typing import Any

from envelope.web.live.inputs import Data, Input, InputTable

_PLAIN_ID = re.compile(r"[A-Za-wyz][A-Za-z0-9]*")
_POSITION = re.compile(r"[0-9]{1,4}")


def token(identifier: str) -> str:
    """An id in a form that is safe in a path, an HTML id and a URL."""
    return identifier if _PLAIN_ID.fullmatch(identifier) else f"x{identifier.encode().hex()}"


def step_for(item: object, position: int) -> str:
    return token(item["id"]) if isinstance(item, dict) and item.get("id") else str(position)


def goes_by_position(path: str) -> bool:
    """Such a path names another item once its list has changed."""
    return any(_POSITION.fullmatch(step) for step in path.split("."))


def position_in(items: list[Any], step: str) -> int:
    """Raises LookupError."""
    if _POSITION.fullmatch(step) and int(step) < len(items):
        return int(step)
    for position, item in enumerate(items):
        if step_for(item, position) == step:
            return position
    raise LookupError(step)


@dataclass(frozen=True)
class Slot:
    """The place that a path names."""

    holder: Any
    key: str | int
    shape: str

    @property
    def value(self) -> Any:
        return self.holder[self.key] if isinstance(self.key, int) else self.holder.get(self.key)

    def read(self, spec: Input) -> Any:
        return spec.get(self.holder) if spec.get else self.value

    def write(self, spec: Input, value: object) -> None:
        if spec.put:
            spec.put(self.holder, value)
        elif value is None and isinstance(self.holder, dict):
            self.holder.pop(self.key, None)
        else:
            self.holder[self.key] = value


def find(data: Data, path: str, *, create: bool = False) -> Slot:
    """Follow a path; objects that are left out count as empty. Raises LookupError where a list has no such item."""
    holder: Any = None
    key: str | int = ""
    node: Any = data
    shape = []
    for step in path.split("."):
        if node is None:
            node = {}
            if create:
                holder[key] = node
        holder = node
        if isinstance(holder, list):
            key = position_in(holder, step)
            node = holder[key]
        elif isinstance(holder, dict):
            key, node = step, holder.get(step)
            shape.append(step)
        else:
            raise LookupError(path)
    return Slot(holder, key, ".".join(shape))


def input_at(table: InputTable, data: Data, path: str) -> Input:
    return table[find(data, path).shape]
