"""A formula's text as a tree."""

import math
import re
from collections import deque
from collections.abc import Callable
from functools import lru_cache

from classroom.formulas.names import Name, folded, name_of, nearest_name
from classroom.formulas.tree import FUNCTIONS, LARGEST, OF_SEVERAL, TOO_LARGE, Call, FormulaError, Tree
from envelope.voice import gettext_noop as _

FORMULA_LENGTH = 300
MOST_DEPTH = 20
LOST = "?"  # stands for the number of a layer or a question that is gone

_SIGNS = str.maketrans(
    dict.fromkeys("\N{MULTIPLICATION SIGN}\N{MIDDLE DOT}\N{DOT OPERATOR}\N{BULLET OPERATOR}", "*")
    | dict.fromkeys(":\N{DIVISION SIGN}", "/")
    | dict.fromkeys("\N{MINUS SIGN}\N{EN DASH}", "-")
    | {"[": "(", "]": ")", "²": "^2", "³": "^3"}
)
_WORD = r"(?:[^\W\d_²³]|[#\N{INCREMENT}])(?:[^\W²³]|[{}?])*"
_NUMBER = r"(?:[0-9]+(?:[.,][0-9]+)?|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3})?"
_TOKEN = re.compile(rf"{_NUMBER}|{_WORD}|\*\*|\S")
_SHOWN_LENGTH = 20


@lru_cache(maxsize=512)
def parse(text: str) -> Tree:
    """Raises FormulaError."""
    if len(text) > FORMULA_LENGTH:
        raise FormulaError(_("A formula can have at most %(limit)s characters."), limit=FORMULA_LENGTH)
    parser = _Parser(deque(_TOKEN.findall(text.strip().removeprefix("=").translate(_SIGNS))))
    if "=" in parser.tokens:
        raise FormulaError(_("Write only what stands to the right of the equals sign."))
    tree = parser.sum(0)
    if parser.tokens:
        raise _out_of_place(parser.tokens[0])
    return tree


@lru_cache(maxsize=512)
def names_in(text: str) -> tuple[Name, ...]:
    return tuple(dict.fromkeys(name for word in _TOKEN.findall(text) if (name := _name(word))))


def with_names(text: str, write: Callable[[Name], str | None]) -> str:
    """The text with each name as `write` gives it. On None it stays as typed."""
    return _TOKEN.sub(lambda word: ((name := _name(word[0])) and write(name)) or word[0], text)


def _name(word: str) -> Name | None:
    return name_of(word.replace("\N{INCREMENT}", "Δ"))


class _Parser:
    def __init__(self, tokens: deque[str]) -> None:
        self.tokens = tokens

    def sum(self, depth: int) -> Tree:
        tree = self._product(depth)
        while sign := self._take("+", "-"):
            tree = Call(sign, (tree, self._product(depth)))
        return tree

    def _product(self, depth: int) -> Tree:
        tree = self._signed(depth)
        while sign := self._take("*", "/"):
            tree = Call(sign, (tree, self._signed(depth)))
        return tree

    def _signed(self, depth: int) -> Tree:
        """As on paper, −2^2 is −4 and 2^3^2 is 512."""
        if depth > MOST_DEPTH:
            raise FormulaError(_("A formula can be nested at most %(limit)s deep."), limit=MOST_DEPTH)
        if sign := self._take("+", "-"):
            return Call(sign, (0.0, self._signed(depth + 1)))
        base = self._operand(depth)
        return Call("^", (base, self._signed(depth + 1))) if self._take("^", "**") else base

    def _operand(self, depth: int) -> Tree:
        if not self.tokens:
            raise FormulaError(_("The formula ends too early."))
        word = self.tokens.popleft()
        if word == "(":
            inside = self.sum(depth + 1)
            self._close()
            return inside
        if re.fullmatch(_NUMBER, word):
            if (number := float(word.replace(",", "."))) > LARGEST:
                raise FormulaError(TOO_LARGE)
            return number
        if folded(word) in FUNCTIONS:
            return self._call(folded(word), depth)
        if folded(word) in {"pi", "π"}:
            return math.pi
        if name := _name(word):
            return name
        raise _unknown(word)

    def _call(self, function: str, depth: int) -> Call:
        if not self._take("("):
            raise FormulaError(_("Brackets must follow “%(name)s”."), name=function)
        arguments = [self.sum(depth + 1)]
        while self._take(";"):
            arguments.append(self.sum(depth + 1))
        self._close()
        if function in OF_SEVERAL and len(arguments) == 1:
            raise FormulaError(_("“%(name)s” takes two or more values, separated by semicolons."), name=function)
        if function not in OF_SEVERAL and len(arguments) > 1:
            raise FormulaError(_("“%(name)s” takes one value."), name=function)
        return Call(function, tuple(arguments))

    def _close(self) -> None:
        if not self._take(")"):
            raise _out_of_place(self.tokens[0]) if self.tokens else FormulaError(_("A bracket is not closed."))

    def _take(self, *signs: str) -> str | None:
        return self.tokens.popleft() if self.tokens and self.tokens[0] in signs else None


def _unknown(word: str) -> FormulaError:
    shown = word[:_SHOWN_LENGTH]
    if not re.fullmatch(_WORD, word):
        return FormulaError(_("A number or a name is missing before “%(word)s”."), word=shown)
    if word.endswith(LOST):
        return lost(shown)
    if meant := nearest_name(word):
        return FormulaError(_("“%(word)s” is no known name. Did you mean %(name)s?"), word=shown, name=meant)
    return FormulaError(_("“%(word)s” is no known name."), word=shown)


def lost(shown: str) -> FormulaError:
    return FormulaError(_("%(name)s stood for a layer or a question that is gone. Give it a number."), name=shown)


def _out_of_place(word: str) -> FormulaError:
    if word == ")":
        return FormulaError(_("A bracket is closed that was never opened."))
    if word == ",":
        return FormulaError(_("A comma is the decimal mark. Separate a function’s values by semicolons."))
    if word == "(" or re.fullmatch(f"{_NUMBER}|{_WORD}", word):
        return FormulaError(_("A sign such as * is missing before “%(word)s”."), word=word[:_SHOWN_LENGTH])
    return FormulaError(_("“%(word)s” cannot stand here."), word=word)
