"""Users' text, made fit to store and to search."""

import unicodedata
from typing import Any

from django import forms

# Letters with a stroke have no decomposition, so dropping combining marks misses them.
_STROKED = str.maketrans("łøđ", "lod")
_DIRECTION_CONTROLS = "".join(map(chr, [0x200E, 0x200F, *range(0x202A, 0x202F), *range(0x2066, 0x206A)]))
_INVISIBLE = frozenset(_DIRECTION_CONTROLS + "\u00ad\u200b\ufeff\ufffe\uffff")


def fold(text: str) -> str:
    """Text without accents and case: "Žula" and "ZULA" both give "zula"."""
    letters = unicodedata.normalize("NFKD", text).casefold().translate(_STROKED)
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def one_line(text: str) -> str:
    """Text in NFC with single spaces, and without the control characters that XML, headers or PostgreSQL refuse."""
    kept = (
        letter
        for letter in text
        if letter.isspace() or (letter not in _INVISIBLE and unicodedata.category(letter) not in {"Cc", "Cs"})
    )
    return unicodedata.normalize("NFC", " ".join("".join(kept).split()))


class LineField(forms.CharField):
    """One line of text, cleaned by `one_line` before it is validated."""

    def to_python(self, value: Any) -> str:
        return one_line(super().to_python(value) or "")
