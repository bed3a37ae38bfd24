"""Put what was typed into a document. A refused value never holds back the good ones."""

from collections.abc import Mapping
from contextlib import suppress
from typing import TypeVar

from django.core.exceptions import ValidationError

from envelope.engine.document import InvalidProjectError, Node, validate
from envelope.web.language import voice
from envelope.web.live.inputs import Data, Input, InputTable
from envelope.web.live.paths import find, input_at

NodeT = TypeVar("NodeT", bound=Node)


def data_of(document: Node) -> Data:
    """A copy to read and change, with every default written out."""
    return document.model_dump(mode="json", exclude_none=True)


def apply_typed(document: NodeT, table: InputTable, typed: Mapping[str, str]) -> tuple[NodeT, dict[str, str]]:
    """The new document, and a message for each input that was refused."""
    data = data_of(document)
    values: dict[str, tuple[Input, object]] = {}
    faults = {}
    for name, text in typed.items():
        try:
            spec = input_at(table, data, name)
            values[name] = spec, spec.parse(text)
        except LookupError:
            continue  # its row has been removed meanwhile
        except ValidationError as error:
            faults[name] = error.messages[0]
    if not values:
        return document, faults
    with suppress(InvalidProjectError):
        return _with(document, values), faults
    for name, value in values.items():
        try:
            document = _with(document, {name: value})
        except InvalidProjectError as error:
            faults[name] = error.faults[0].message(voice())
    return document, faults


def put_back(document: NodeT, table: InputTable, entered: Mapping[str, str]) -> NodeT:
    return apply_typed(document, table, _differing(document, table, entered))[0]


def _differing(document: Node, table: InputTable, texts: Mapping[str, str]) -> dict[str, str]:
    """An input shows its number rounded, which must not replace the number itself."""
    data, differing = data_of(document), {}
    for name, text in texts.items():
        with suppress(LookupError):
            if shown_text(find(data, name).read(input_at(table, data, name))) != text:
                differing[name] = text
    return differing


def shown_text(value: object) -> str:
    return voice().plain(value) if isinstance(value, int | float) else str(value or "")


def _with(document: NodeT, values: Mapping[str, tuple[Input, object]]) -> NodeT:
    data = data_of(document)
    for name, (spec, value) in values.items():
        with suppress(LookupError):  # an earlier value may have removed the place
            find(data, name, create=value is not None).write(spec, value)
    return validate(type(document), data)
