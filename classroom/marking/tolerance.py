"""When a typed number counts as a given one."""

from classroom.tasks.document import StepKind, Task
from envelope.voice import rounded

FEWEST_DIGITS = 2
_MOST_DIGITS = 12
_NOISE = 1e-9
_DRIFT = 0.2  # of the tolerance: rounding on the way can tip a value that lies near a half to its other side
_FEWEST_DECIMALS: dict[StepKind, int] = {"resistances": 2}  # a plaster's 0.015 may be 0.02, and a foil's R zero
_EXACT: tuple[StepKind, ...] = ("verdict", "thickness")  # read from a table, or a whole number of steps


def accepts(task: Task, step: StepKind, typed: float, value: float) -> bool:
    off = abs(typed - value)
    if step in _EXACT:
        return off <= _NOISE
    if step == "temperatures":
        return off <= task.tolerance_k + _NOISE or _is_rounded(typed, value, 1)
    if off <= abs(value) * (task.tolerance_percent / 100 + _NOISE):
        return True
    decimals = _decimals_for(value)
    decimals = min(decimals, _FEWEST_DECIMALS.get(step, decimals))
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
