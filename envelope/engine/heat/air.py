"""Air layers (ISO 6946)."""

import numpy as np

from envelope.engine.document import CLOSED_UP_TO_MM2, WELL_VENTILATED_FROM_MM2
from envelope.engine.rules import HeatFlow

SD_M = 0.01
THICKEST_MM = 300

_THICKNESS_MM = (0, 5, 7, 10, 15, 25, 50, 100, THICKEST_MM)
_RESISTANCE: dict[HeatFlow, tuple[float, ...]] = {
    "up": (0, 0.11, 0.13, 0.15, 0.16, 0.16, 0.16, 0.16, 0.16),
    "horizontal": (0, 0.11, 0.13, 0.15, 0.17, 0.18, 0.18, 0.18, 0.18),
    "down": (0, 0.11, 0.13, 0.15, 0.17, 0.19, 0.21, 0.22, 0.23),
}


def closed_resistance(thickness_mm: float, heat_flow: HeatFlow) -> float:
    """R in m²·K/W, interpolated by thickness. Thicker layers take the table's last column. Source: ISO 6946."""
    return float(np.interp(thickness_mm, _THICKNESS_MM, _RESISTANCE[heat_flow]))


def ventilated_share(openings_mm2: float) -> float:
    """s = (Av − 500)/1000: how far a layer lies from closed (0) toward well ventilated (1).

    Av is in mm² per metre of a wall, or per m² of a horizontal layer. Source: ISO 6946.
    """
    return (openings_mm2 - CLOSED_UP_TO_MM2) / (WELL_VENTILATED_FROM_MM2 - CLOSED_UP_TO_MM2)
