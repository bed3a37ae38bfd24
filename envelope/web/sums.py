"""A quantity typed as a sum, such as `2*(10+8)*3 - 14,5`. It is parsed here, and never evaluated as code."""

import math
import re
from collections import deque
from collections.abc import Callable

from django.core.exceptions import ValidationError
from django.utils.translation import gettext

from envelope.web.numbers import parse_number

MAX_LENGTH = 200
MAX_DEPTH = 10

_SPELLINGS = str.maketrans(
    dict.fromkeys("xX\N{MULTIPLICATION SIGN}\N{MIDDLE DOT}\N{DOT OPERATOR}", "*")
    | dict.fromkeys(":\N{DIVISION SIGN}", "/")
    | dict.fromkeys("\N{MINUS SIGN}\N{EN DASH}", "-")
)
_TOKEN = re.compile(r"[-+*/()]|[^-+*/()]+")
_SIGNS = ("+", "-", "*", "/", "(", ")")
_DIGITS = re.compile(r"[0-9.,\s]+")


def is_sum(text: str) -> bool:
    return any(sign in text.translate(_SPELLINGS) for sign in _SIGNS)


def parse_sum(text: str, read: Callable[[str], float] = parse_number) -> float:
    """`read` turns each number's text into its value. Raises ValidationError."""
    if len(text) > MAX_LENGTH:
        raise ValidationError(gettext("A sum can have at most %(limit)s characters.") % {"limit": MAX_LENGTH})
    tokens = (token.strip() for token in _TOKEN.findall(text.strip().removeprefix("=").translate(_SPELLINGS)))
    parser = _Parser(deque(filter(None, tokens)), read)
    value = parser.sum(0)
    if parser.tokens or not math.isfinite(value):
        raise _unreadable()
    return value


class _Parser:
    def __init__(self, tokens: deque[str], read: Callable[[str], float]) -> None:
        self.tokens, self.read = tokens, read

    def sum(self, depth: int) -> float:
        value = self._product(depth)
        while sign := self._take("+", "-"):
            value += self._product(depth) * (-1 if sign == "-" else 1)
        return value

    def _product(self, depth: int) -> float:
        value = self._signed(depth)
        while sign := self._take("*", "/"):
            factor = self._signed(depth)
            if sign == "/" and not factor:
                raise ValidationError(gettext("The sum divides by zero."))
            value = value / factor if sign == "/" else value * factor
        return value

    def _signed(self, depth: int) -> float:
        return -self._operand(depth) if self._take("+", "-") == "-" else self._operand(depth)

    def _operand(self, depth: int) -> float:
        if self._take("("):
            if depth == MAX_DEPTH:
                raise ValidationError(gettext("Brackets can be at most %(limit)s deep.") % {"limit": MAX_DEPTH})
            value = self.sum(depth + 1)
            if not self._take(")"):
                raise _unreadable() if self.tokens else ValidationError(gettext("A bracket is not closed."))
            return value
        if not self.tokens or not _DIGITS.fullmatch(self.tokens[0]):
            raise _unreadable()
        try:
            return self.read(self.tokens.popleft())
        except ValueError:
            raise _unreadable() from None

    def _take(self, *signs: str) -> str:
        return self.tokens.popleft() if self.tokens and self.tokens[0] in signs else ""


def _unreadable() -> ValidationError:
    return ValidationError(gettext("Enter a number or a sum, such as 2*(10+8)*3 - 14.5."))
