"""Two teachers' changes to one build-up, put together value by value."""

from dataclasses import dataclass
from typing import Any

from pydantic import ValidationError

from envelope.engine.document import Assembly
from envelope.web.live.inputs import Data

WHOLE = ""  # stands among the layers' ids for a clash outside any one layer


@dataclass(frozen=True)
class Merged:
    assembly: Assembly
    clashes: frozenset[str]  # the ids of layers that both changed in the same place; there `mine` has won


def merged(base: Assembly, mine: Assembly, theirs: Assembly) -> Merged:
    if theirs in (base, mine):
        return Merged(mine, frozenset())
    clashes: set[str] = set()
    states = [each.as_data() for each in (base, mine, theirs)]
    layers = [{layer["id"]: layer for layer in state.pop("layers", ())} for state in states]
    conditions = _by_key([state.pop("conditions", {}) for state in states], clashes, WHOLE)
    data = _by_key(states, clashes, WHOLE) | {"conditions": conditions}
    kept = {key: _layer([each.get(key) for each in layers], clashes, key) for key in layers[1] | layers[2]}
    data["layers"] = [kept[key] for key in _order(*map(list, layers), clashes=clashes) if kept[key]]
    try:
        return Merged(Assembly.model_validate(data), frozenset(clashes))
    except ValidationError:  # each change is valid alone, as two tapered layers are
        return Merged(mine, frozenset({WHOLE}))


def _value(states: list[Any], clashes: set[str], place: str) -> Any:
    base, mine, theirs = states
    if mine == base:
        return theirs
    if theirs not in (base, mine):
        clashes.add(place)
    return mine


def _by_key(states: list[Data], clashes: set[str], place: str) -> Data:
    values = {key: _value([state.get(key) for state in states], clashes, place) for key in states[1] | states[2]}
    return {key: value for key, value in values.items() if value is not None}


def _layer(states: list[Any], clashes: set[str], key: str) -> Any:
    """None for one that is removed."""
    is_of_one_kind = all(states) and len({state.get("kind") for state in states}) == 1
    return _by_key(states, clashes, key) if is_of_one_kind else _value(states, clashes, key)


def _order(base: list[str], mine: list[str], theirs: list[str], *, clashes: set[str]) -> list[str]:
    """A layer that only one side has stays behind the layer that it follows there."""
    shared = [[key for key in each if key in base and key in mine and key in theirs] for each in (base, mine, theirs)]
    leading, other = (mine, theirs) if _value(shared, clashes, WHOLE) == shared[1] else (theirs, mine)
    order = list(leading)
    for position, key in enumerate(other):
        if key not in order:
            order.insert(order.index(other[position - 1]) + 1 if position else 0, key)
    return order
