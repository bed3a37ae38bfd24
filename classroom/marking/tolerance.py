"""When a typed number counts as a given one."""

from collections.abc import Callable

from classroom.tasks.document import Task
from envelope.voice import rounded

FEWEST_DIGITS = 2
_MOST_DIGITS = 12
_NOISE = 1e-9
_DRIFT = 0.2  # of the tolerance: rounding on the way can tip a value that lies near a half to its other side

# Given the task, the typed number and the value that it should be.
Tolerance = Callable[[Task, float, float], bool]


def exactly(task: Task, typed: float, value: float) -> bool:
    """For what is read from a table, or is a whole number of steps."""
    return abs(typed - value) <= _NOISE


def within_kelvins(task: Task, typed: float, value: float) -> bool:
    return abs(typed - value) <= task.tolerance_k + _NOISE or _is_rounded(typed, value, 1)


def within_percent(task: Task, typed: float, value: float, enough_decimals: int | None = None) -> bool:
    """A value rounded to two digits counts too, and so does one rounded to `enough_decimals`."""
    if abs(typed - value) <= abs(value) * (task.tolerance_percent / 100 + _NOISE):
        return True
    decimals = _decimals_for(value)
    if enough_decimals is not None:
        decimals = min(decimals, enough_decimals)
    drift = _DRIFT * task.tolerance_percent / 100
    return any(_is_rounded(typed, value * (1 + off), decimals) for off in (0, -drift, drift))


def coarsest(value: float) -> float:
    """The value with the fewest digits that still count."""
    return float(rounded(value, _decimals_for(value)))


def _decimals_for(value: float) -> int:
    return FEWEST_DIGITS - 1 - rounded(value, _MOST_DIGITS).adjusted()


def _is_rounded(typed: float, value: float, fewest_decimals: int) -> bool:
    """An exact half may go either way, since some are taught to round it to the even digit."""
    sides = (value, value * (1 - _NOISE))
    return any(typed == float(rounded(each, fewest_decimals + more)) for more in range(_MOST_DIGITS) for each in sides)
