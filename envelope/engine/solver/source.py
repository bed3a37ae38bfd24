"""Where an assessment gets its temperature fields from: solved at once, looked up, or not at all."""

from collections.abc import Callable, Sequence

from envelope.engine.solver.model import Model
from envelope.engine.solver.result import Field

# Given the models of one calculation: their fields in that order, or None while they are pending. Raises FieldError.
FieldSource = Callable[[Sequence[Model]], Sequence[Field] | None]


def solve_now(models: Sequence[Model]) -> Sequence[Field]:
    from envelope.engine.solver.solve import solve_all

    return solve_all(models)


def never_solve(_models: Sequence[Model]) -> None:
    """For callers that can neither wait nor look anything up."""
