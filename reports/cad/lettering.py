"""How much room words take. CAD wraps them itself, in Arial; the page's wider font gives a safe estimate."""

from textwrap import wrap

from envelope.drawing.canvas.labels import text_width
from envelope.drawing.canvas.svg import FONT_SIZE
from reports.cad.shapes import LETTER, LINE_SPACING, Pen, Point, Text

_CAPITAL_HEIGHT = 0.716  # of Arial's size


def width_of(words: str, height: float = LETTER) -> float:
    return text_width(words) / FONT_SIZE * height / _CAPITAL_HEIGHT


def paragraph(pen: Pen, words: str, at: Point, width: float, height: float = LETTER) -> tuple[Text, float]:
    """The text, and the y at which its next line would start."""
    pieces = [_broken(word, width, height) for word in words.split(" ")]
    lines, used = 1, 0.0
    for piece in (piece for word in pieces for piece in word):
        if used and used + width_of(piece, height) > width:
            lines, used = lines + 1, 0
        used += width_of(f"{piece} ", height)
    text = Text(pen, " ".join(map("\n".join, pieces)), at, height=height, width=width)
    return text, at[1] - lines * height * LINE_SPACING


def _broken(word: str, width: float, height: float) -> list[str]:
    """CAD breaks lines only at spaces."""
    needed = width_of(word, height)
    return [word] if needed <= width else wrap(word, int(len(word) * width / needed * 0.9))
