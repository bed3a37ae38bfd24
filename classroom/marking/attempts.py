"""Which wrong answers could be a real attempt. Only those are carried forward, or λ = 1 and R = 0 would earn marks."""

from collections.abc import Iterable, Mapping
from math import log10

from classroom.marking.steps.step import Answer

_OFF_BY_AT_MOST = 10
_ON_A_POWER_OF_TEN = 0.02  # in decades, which is about 5 %
_SMALL_RESISTANCE = 1  # m²·K/W: a thin layer's R may be wrong many times over, and still be an attempt
_NEGLIGIBLE = 0.05  # m²·K/W
_RESISTANCES = {"resistances", "surfaces"}
_ANY_VALUE = {"penalty", "temperatures", "dew_point", "f_rsi", "thickness"}  # is an attempt


def is_near(typed: float, answer: Answer) -> bool:
    """Within a factor of ten of the answer, or else it or its inverse with the decimal point misplaced."""
    values = [each for each in (answer.value, *answer.also) if not isinstance(each, str)]
    if answer.step in _ANY_VALUE:
        return True
    if answer.step in _RESISTANCES and (typed == 0 or any(abs(typed - each) <= _SMALL_RESISTANCE for each in values)):
        return True
    return typed > 0 and any(_is_in_proportion(typed, each) for each in values if each > 0)


def emptied_layers(typed: Mapping[str, float], true: Mapping[str, Answer]) -> Iterable[str]:
    """A student may hold that a layer does not count, but not that none does. Then these zeros are no attempt."""
    layers = {key: each.value for key, each in true.items() if each.step == "resistances"}
    weighty = [key for key, value in layers.items() if isinstance(value, float) and value >= _NEGLIGIBLE]
    return weighty if all(typed.get(key) == 0 for key in weighty) else ()


def _is_in_proportion(typed: float, value: float) -> bool:
    ratio, of_inverse = log10(typed) - log10(value), log10(typed) + log10(value)
    is_shifted = any(abs(decades - round(decades)) <= _ON_A_POWER_OF_TEN for decades in (ratio, of_inverse))
    return abs(ratio) <= log10(_OFF_BY_AT_MOST) or is_shifted
