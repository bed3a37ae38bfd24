"""The widths that drawings are laid out for. Shrunk to a phone, a wide drawing's words would be too small to read."""

from typing import NamedTuple


class Paper(NamedTuple):
    width: float
    plot_left: float
    plot_right: float
    layers_left: float
    layers_right: float
    tallest_plan: float = 430
    plot_height: float = 228
    sides_above: bool = False  # the names of a wall's two sides have a line of their own


WIDE = Paper(760, 62, 754, 140, 656)
NARROW = Paper(400, 58, 398, 124, 326)
# Only for a section without curves. Stretched over half a screen, it has words that the back row can read.
BOARD = Paper(250, 46, 248, 54, 244, plot_height=120, sides_above=True)
