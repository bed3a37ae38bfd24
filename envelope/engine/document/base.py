"""What all parts of the project file share: strict numbers, clean text and refusals."""

import re
import unicodedata
from itertools import islice
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from envelope.engine.document import limits
from envelope.voice import gettext_noop

Path = tuple[str | int, ...]

MOST_FAULTS = 100
TOO_MANY_ITEMS = gettext_noop("Too many items: the limit is %(max_length)s.")

_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]+")
_TOO_LONG_TO_CLEAN = 4 * limits.SOURCE_LENGTH  # normalising can take quadratic time


class Node(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")

    @model_validator(mode="before")
    @classmethod
    def _refuse_bulk_quickly(cls, data: object) -> object:
        """Pydantic would first record a fault for each of a million bad items or unknown keys."""
        if not isinstance(data, dict):
            return data
        for key, value in data.items():
            if isinstance(value, list | dict) and key in cls.model_fields:
                for constraint in cls.model_fields[key].metadata:
                    if len(value) > (most := getattr(constraint, "max_length", len(value))):
                        raise RefusalError(TOO_MANY_ITEMS, at=(key,), max_length=most)
        if len(data) <= MOST_FAULTS:
            return data
        return dict(islice(data.items(), MOST_FAULTS)) | {key: data[key] for key in cls.model_fields if key in data}

    def as_data(self) -> dict[str, Any]:
        """The JSON form, without the values that equal their default."""
        return self.model_dump(mode="json", exclude_defaults=True)


class RefusalError(ValueError):
    """A validator's complaint: a translatable message, and the path below the node that it concerns."""

    def __init__(self, template: str, *, at: Path = (), **values: object) -> None:
        super().__init__(template)
        self.template, self.at, self.values = template, at, values


def within(bounds: limits.Range) -> Any:
    return Field(strict=True, allow_inf_nan=False, ge=bounds.least, le=bounds.most)


def one_line(text: object) -> object:
    """Runs before the length is checked, so that what is saved loads again."""
    if not isinstance(text, str) or len(text) > _TOO_LONG_TO_CLEAN:
        return text
    return unicodedata.normalize("NFC", _UNPRINTABLE.sub(" ", text)).strip()


def prose(text: object) -> object:
    """Like `one_line`, but it keeps the lines and their indents, which mean something in Markdown."""
    if not isinstance(text, str) or len(text) > 2 * limits.ESSAY_LENGTH:
        return text
    lines = (_UNPRINTABLE.sub(" ", line.expandtabs(4)).rstrip() for line in text.splitlines())
    return unicodedata.normalize("NFC", "\n".join(lines)).strip()


def _whole(number: object) -> object:
    return int(number) if isinstance(number, float) and number.is_integer() else number


# JSON has one kind of number, and some programs write 1 as 1.0.
WHOLE = BeforeValidator(_whole)
Flag = Annotated[bool, Field(strict=True)]
Name = Annotated[str, Field(strict=True, max_length=limits.NAME_LENGTH), BeforeValidator(one_line)]
Source = Annotated[str, Field(strict=True, max_length=limits.SOURCE_LENGTH), BeforeValidator(one_line)]
Identifier = Annotated[str, Field(strict=True, min_length=1, max_length=limits.ID_LENGTH), BeforeValidator(one_line)]
Thickness = Annotated[float, within(limits.THICKNESS_MM)]
Conductivity = Annotated[float, within(limits.CONDUCTIVITY)]
Temperature = Annotated[float, within(limits.TEMPERATURE)]
Humidity = Annotated[float, within(limits.HUMIDITY)]
Area = Annotated[float, within(limits.AREA_M2)]
SurfaceResistance = Annotated[float, within(limits.SURFACE_RESISTANCE)]
