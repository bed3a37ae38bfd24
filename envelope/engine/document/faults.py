"""Validation that reports each fault with its path, in words that can be translated."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Self, TypeVar, get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from envelope.engine.document.base import MOST_FAULTS, TOO_MANY_ITEMS, Node, Path, RefusalError
from envelope.engine.document.layers import LAYER_TYPES
from envelope.voice import ENGLISH, Voice, gettext_noop

NodeT = TypeVar("NodeT", bound=Node)

_LONGEST_KEY = 80

_NOT_A_NUMBER = gettext_noop("Must be a number, written without quotes.")
_NOT_AN_OBJECT = gettext_noop("Must be an object in curly brackets.")
_ONE_OF = gettext_noop("Must be one of %(choices)s.")
_MESSAGES = {
    "missing": gettext_noop("This value is required."),
    "float_type": _NOT_A_NUMBER,
    "finite_number": gettext_noop("Must be a finite number."),
    "int_type": gettext_noop("Must be a whole number."),
    "bool_type": gettext_noop("Must be true or false."),
    "string_type": gettext_noop("Must be text."),
    "string_unicode": gettext_noop("The text holds an invalid character."),
    "string_too_short": gettext_noop("This value is required."),
    "string_too_long": gettext_noop("Must be at most %(max_length)s characters long."),
    "tuple_type": gettext_noop("Must be a list in square brackets."),
    "model_type": _NOT_AN_OBJECT,
    "dict_type": _NOT_AN_OBJECT,
    "too_short": gettext_noop("Too few items: the least is %(min_length)s."),
    "too_long": TOO_MANY_ITEMS,
    "greater_than_equal": gettext_noop("Must be at least %(ge)s."),
    "less_than_equal": gettext_noop("Must be at most %(le)s."),
}


@dataclass(frozen=True)
class Fault:
    at: Path
    template: str
    values: Mapping[str, object] = field(default_factory=dict)

    @property
    def path(self) -> str:
        """Such as `assemblies.0.layers.2.thickness_mm`; empty for the file as a whole."""
        return ".".join(map(str, self.at))

    def message(self, voice: Voice = ENGLISH) -> str:
        return voice.say(self.template, **self.values)

    def line(self, voice: Voice = ENGLISH) -> str:
        return f"{self.path}: {self.message(voice)}" if self.at else self.message(voice)


class InvalidProjectError(ValueError):
    """The input is no valid project. `faults` says where and why."""

    def __init__(self, faults: tuple[Fault, ...]) -> None:
        super().__init__(faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(fault.line() for fault in self.faults)

    @classmethod
    def because(cls, template: str, *, at: Path = (), **values: object) -> Self:
        return cls((Fault(at, template, values),))


def validate(model: type[NodeT], data: object) -> NodeT:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        details = error.errors(include_url=False)[:MOST_FAULTS]
    # A list whose items were refused is also reported as too short, which would only mislead.
    parents = {detail["loc"][:depth] for detail in details for depth in range(len(detail["loc"]))}
    causes = [detail for detail in details if detail["type"] != "too_short" or detail["loc"] not in parents]
    raise InvalidProjectError(tuple(_fault(model, detail) for detail in causes))


def _fault(model: type[Node], detail: ErrorDetails) -> Fault:
    at, parent = _follow(model, detail["loc"])
    context = detail.get("ctx", {})
    refusal = context.get("error")
    if isinstance(refusal, RefusalError):
        return Fault((*at, *refusal.at), refusal.template, refusal.values)
    match detail["type"]:
        case "extra_forbidden":
            nearest = get_close_matches(str(at[-1]).lower(), list(parent.model_fields), n=1, cutoff=0)[0]
            return Fault(at, gettext_noop("Unknown key. The nearest known one is “%(key)s”."), {"key": nearest})
        case "union_tag_invalid":
            return Fault((*at, "kind"), _ONE_OF, {"choices": ", ".join(LAYER_TYPES)})
        case "literal_error":
            return Fault(at, _ONE_OF, {"choices": context["expected"].replace("'", "").replace(" or ", ", ")})
        case kind if kind.endswith("_type") and detail["input"] is None:
            return Fault(at, _MESSAGES["missing"])
        case kind:
            return Fault(at, _MESSAGES.get(kind, gettext_noop("This value is not valid.")), context)


def _follow(model: type[Node], location: Path) -> tuple[Path, type[Node]]:
    """The path as the file has it, without pydantic's union tags, and the last node on the way."""
    at: list[str | int] = []
    tag_is_next = False
    for step in location:
        if tag_is_next and step in LAYER_TYPES:
            model, tag_is_next = LAYER_TYPES[str(step)], False
            continue
        tag_is_next = isinstance(step, int) and at[-1:] == ["layers"]
        at.append(step if isinstance(step, int) else step[:_LONGEST_KEY].encode(errors="replace").decode())
        if isinstance(step, str) and step in model.model_fields:
            model = next(_nodes_in(model.model_fields[step].annotation), model)
    return tuple(at), model


def _nodes_in(annotation: object) -> Iterator[type[Node]]:
    arguments = get_args(annotation)
    if not arguments and isinstance(annotation, type) and issubclass(annotation, Node):
        yield annotation
    for argument in arguments:
        yield from _nodes_in(argument)
