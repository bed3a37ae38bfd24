"""Classes of floor by the contact temperature drop."""

from typing import Literal

FloorClass = Literal["very_warm", "warm", "less_warm", "cold"]
GREATEST_DROP_K: dict[FloorClass, float] = {"very_warm": 3.8, "warm": 5.5, "less_warm": 6.9}


def floor_class(drop_k: float) -> FloorClass:
    return next((name for name, most in GREATEST_DROP_K.items() if drop_k <= most), "cold")
