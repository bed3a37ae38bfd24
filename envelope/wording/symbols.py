"""Subscripts in plain text: `f_{Rsi}`."""

import re

SUBSCRIPT = re.compile(r"_\{([^{}]*)\}")


def plain_symbols(text: str) -> str:
    """`f_{Rsi}` as fRsi, for a terminal or a drawing."""
    return SUBSCRIPT.sub(r"\1", text)
