"""Colours on white paper. On the page, drawing.css replaces each by the class that bears its name."""

from typing import Literal

Ink = Literal["text", "muted", "grid", "edge", "halo", "warm", "wet", "vapour"]

INKS: dict[Ink, str] = {
    "text": "#1a2233",
    "muted": "#566078",
    "grid": "#e1e4ea",
    "edge": "#5b5f68",
    "halo": "#fff",
    "warm": "#bb2222",
    "wet": "#0a67b5",
    "vapour": "#1a2233",
}

LEVELS = {"passive": "#14733a", "recommended": "#6db36f", "required": "#e6c14f", "none": "#dc655d"}


def fill(ink: Ink) -> str:
    return f'class="fill-{ink}" fill="{INKS[ink]}"'


def stroke(ink: Ink, width: float = 1, dashes: str = "") -> str:
    dashed = f' stroke-dasharray="{dashes}"' if dashes else ""
    return f'class="stroke-{ink}" fill="none" stroke="{INKS[ink]}" stroke-width="{width}"{dashed}'
