"""Ready-made build-ups from catalogue materials, and the example house made of them."""

from projects.examples.builder import build_ups
from projects.examples.house import example_house, example_wall

__all__ = ["build_ups", "example_house", "example_wall"]
