"""A teacher's text in several lines, and the picture that goes with a task's."""

import re
import unicodedata
from typing import Annotated

from pydantic import BeforeValidator, Field

from envelope.engine.document import Name, Node

TEXT_LENGTH = 5000
_LINE_BREAK = re.compile(r"\r\n?|[\x85\u2028\u2029]")
_UNPRINTABLE = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ufffe\uffff]")


def clean_lines(text: object) -> object:
    if not isinstance(text, str) or len(text) > 4 * TEXT_LENGTH:
        return text
    return unicodedata.normalize("NFC", _UNPRINTABLE.sub(" ", _LINE_BREAK.sub("\n", text))).strip()


Text = Annotated[str, Field(strict=True, max_length=TEXT_LENGTH), BeforeValidator(clean_lines)]


class TaskPicture(Node):
    """Names one of the assignment's stored pictures."""

    digest: Annotated[str, Field(strict=True, pattern="^[0-9a-f]{64}$")]
    width: Annotated[int, Field(strict=True, ge=1)]
    height: Annotated[int, Field(strict=True, ge=1)]
    alt: Name = ""
