"""The widths that drawings are laid out for. Shrunk to a phone, a wide drawing's words would be too small to read."""

from typing import NamedTuple


class Paper(NamedTuple):
    width: float
    plot_left: float
    plot_right: float
    layers_left: float
    layers_right: float
    tallest_plan: float = 430


WIDE = Paper(760, 62, 754, 140, 656)
NARROW = Paper(400, 58, 398, 124, 326)
