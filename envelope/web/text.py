"""Users' text, made fit to store and to search."""

import re
import unicodedata
from itertools import groupby, islice
from typing import Any

from django import forms

# Letters with a stroke have no decomposition, so dropping combining marks misses them.
_STROKED = str.maketrans("łøđ", "lod")
_LATIN_ACCENTS = re.compile("[\u0300-\u0333]")
_DIRECTION_CONTROLS = "".join(map(chr, [0x200E, 0x200F, *range(0x202A, 0x202F), *range(0x2066, 0x206A)]))
_INVISIBLE = frozenset(_DIRECTION_CONTROLS + "\u00ad\u200b\ufeff\ufffe\uffff")
# Normalising takes quadratic time over a run of accents. No writing needs more than this (Unicode's stream-safe limit).
_MOST_MARKS = 30
_SHORT = 500


def fold(text: str) -> str:
    """Text without accents and case: "Žula" and "ZULA" both give "zula"."""
    letters = _LATIN_ACCENTS.sub("", unicodedata.normalize("NFKD", _without_piles(text)).casefold())
    if letters.isascii():
        return letters
    return "".join(letter for letter in letters.translate(_STROKED) if not unicodedata.combining(letter))


def one_line(text: str) -> str:
    """Text in NFC with single spaces, and without the control characters that XML, headers or PostgreSQL refuse."""
    if not text.isprintable():
        text = "".join(
            letter
            for letter in text
            if letter.isspace() or (letter not in _INVISIBLE and unicodedata.category(letter) not in {"Cc", "Cs"})
        )
    return unicodedata.normalize("NFC", _without_piles(" ".join(text.split())))


def lines(text: str) -> str:
    """Like `one_line`, but it keeps the lines and their indents, which mean something in Markdown."""
    expanded = (line.expandtabs(4) for line in text.splitlines())
    return "\n".join((" " * (len(each) - len(each.lstrip(" "))) + one_line(each)).rstrip() for each in expanded).strip()


def _without_piles(text: str) -> str:
    if len(text) <= _SHORT or text.isascii():
        return text
    runs = groupby(text, lambda letter: unicodedata.category(letter) in {"Mn", "Mc", "Lm"})
    return "".join("".join(islice(run, _MOST_MARKS if are_marks else None)) for are_marks, run in runs)


class LineField(forms.CharField):
    """One line of text, cleaned by `one_line` before it is validated."""

    def to_python(self, value: Any) -> str:
        return one_line(super().to_python(value) or "")


class LinesField(forms.CharField):
    """Several lines of text, cleaned by `lines` before they are validated."""

    def to_python(self, value: Any) -> str:
        return lines(super().to_python(value) or "")


def is_count(text: str) -> bool:
    """Plain digits, few enough for `int` and for any database."""
    return text.isascii() and text.isdigit() and len(text) < 10
