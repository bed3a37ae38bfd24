"""A parsed formula, and its value."""

import math
import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from classroom.formulas.names import Name
from envelope.engine.document import RefusalError, limits
from envelope.engine.moisture import saturation_pressure
from envelope.voice import gettext_noop as _

LARGEST = 1e15
_CANCELLED = 1e-12  # of the terms: what is left of 0.3 − 0.1 − 0.2 is no value to take a percentage of


class FormulaError(RefusalError):
    """The formula cannot be read, or has no value."""


@dataclass(frozen=True)
class Call:
    operation: str  # a key of OPERATORS or FUNCTIONS
    arguments: tuple["Tree", ...]


Tree: TypeAlias = float | Name | Call


def _add(one: float, other: float) -> float:
    return 0.0 if abs(one + other) <= _CANCELLED * abs(one) else one + other


def _saturation(temperature: float) -> float:
    if not limits.TEMPERATURE.least <= temperature <= limits.TEMPERATURE.most:
        raise ValueError(temperature)
    return float(saturation_pressure(temperature))


OPERATORS: dict[str, Callable[..., float]] = {
    "+": _add,
    "-": lambda one, other: _add(one, -other),
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
}
FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt,
    "ln": math.log,
    "log": math.log10,
    "exp": math.exp,
    "abs": abs,
    "min": min,
    "max": max,
    "psat": _saturation,
}
OF_SEVERAL = ("min", "max")
TOO_LARGE = _("The formula reaches a number over 10¹⁵.")


def value_of(tree: Tree, values: Mapping[Name, float]) -> float:
    """Raises FormulaError."""
    if isinstance(tree, float):
        return tree
    if isinstance(tree, Name):
        if tree not in values:
            raise FormulaError(_("%(name)s has no value in this build-up."), name=str(tree))
        return float(values[tree])
    arguments = [value_of(each, values) for each in tree.arguments]
    try:
        value = (OPERATORS.get(tree.operation) or FUNCTIONS[tree.operation])(*arguments)
    except ZeroDivisionError:
        raise FormulaError(_("The formula divides by zero.")) from None
    except OverflowError:
        raise FormulaError(TOO_LARGE) from None
    except ValueError:
        message = _("“%(operation)s” has no value for %(number)s.")
        raise FormulaError(message, operation=tree.operation, number=float(f"{arguments[0]:.4g}")) from None
    if not abs(value) <= LARGEST:
        raise FormulaError(TOO_LARGE)
    return value or 0.0
