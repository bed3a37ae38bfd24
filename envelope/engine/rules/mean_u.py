"""The reference building and the classes of the mean U (decree 264/2020 Sb., annexes 1 and 2, as first published)."""

from typing import Literal

from envelope.engine.rules.limits import TableTemperatures
from envelope.engine.verdicts import at_most

Building = Literal["new", "existing"]

REDUCTION: dict[Building, float] = {"new": 0.7, "existing": 1.0}  # fR
CLASS_REDUCTION = REDUCTION["new"]
REFERENCE_DELTA_U = 0.02
REFERENCE_GROUND_TEMPERATURE = 5.0
CLASS_ENDS = {"A": 0.7, "B": 0.9, "C": 1.2, "D": 1.7, "E": 2.3, "F": 2.9}  # times the reference value
WORST_CLASS = "G"

_TEMPERATURES = TableTemperatures(least=5, coolest=18, warmest=22)  # the decree's own, whatever the edition
_LEAST_FACTOR, _GREATEST_FACTOR = 0.75, 1.75
_WINDOW_U, _USUAL_GLAZED_SHARE = 1.5, 0.4


def reference_factor(prevailing_temperature: float) -> float:
    """e1 = 16/(θim − 4) outside 18 to 22 °C, kept within 0.75 and 1.75. Source: decree 264/2020 Sb.."""
    factor = _TEMPERATURES.limit_factor(max(prevailing_temperature, _TEMPERATURES.least))
    return min(max(factor, _LEAST_FACTOR), _GREATEST_FACTOR)


def greatest_required_u(glazed_share: float) -> float:
    """1.5 + 0.4 − AW/AF, in W/(m²·K).

    No element's required U counts above this, so that more glass does not relax the reference. Source: decree 264/2020
    Sb..
    """
    return _WINDOW_U + _USUAL_GLAZED_SHARE - glazed_share


def class_of(u_mean: float, reference: float) -> str:
    return next((letter for letter, end in CLASS_ENDS.items() if at_most(u_mean, end * reference)), WORST_CLASS)
