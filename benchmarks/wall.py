"""The eight-layer wall that the benchmarks work on. Its values are made up but ordinary; it condenses a little."""

from typing import Any

_KEYS = ("name", "conductivity", "density", "specific_heat", "mu", "category")
_LAYERS = [
    (3, "Skim coat", 0.6, 1300, 1000, 10, "plaster_mortar"),
    (15, "Lime plaster", 0.88, 1600, 840, 6, "plaster_mortar"),
    (300, "Hollow brick", 0.25, 800, 960, 10, "masonry"),
    (20, "Old render", 0.99, 2000, 790, 19, "plaster_mortar"),
    (10, "Adhesive", 0.8, 1500, 900, 20, "plaster_mortar"),
    (160, "EPS", 0.04, 15, 1270, 30, "insulation_foam"),
    (4, "Base coat", 0.8, 1500, 900, 20, "plaster_mortar"),
    (2, "Thin render", 0.7, 1800, 920, 120, "plaster_mortar"),
]
INSULATION = 5
WALL: dict[str, Any] = {
    "name": "Wall",
    "layers": [{"thickness_mm": mm, "material": dict(zip(_KEYS, values, strict=True))} for mm, *values in _LAYERS],
}
PROJECT: dict[str, Any] = {"format": "envelope", "version": 1, "name": "House", "assemblies": [WALL]}
