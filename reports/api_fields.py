"""Fields for the API, which has no cache. All but a few in 2D are solved in a low-priority child, within limits."""

import logging
import threading
import time
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import chain

from envelope import children
from envelope.engine import Project, ProjectResult, assess
from envelope.engine.solver import Allowance, Field, FieldError, Model, OverAllowanceError, least_nodes, solve_now
from envelope.voice import Voice, gettext_noop

MOST_CALCULATIONS = 100
MOST_NODES = 40_000_000
MOST_SECONDS = 90
MOST_MEGABYTES = 3000
_WAIT_SECONDS = 30

_TOO_MANY = gettext_noop(
    "The project needs %(count)s temperature fields, and one request may solve %(limit)s. "
    "Send fewer at once, or use the command “envelope assess”."
)
_TOO_LARGE = gettext_noop(
    "The temperature fields need over %(limit)s million nodes, which is the limit for one request. "
    "Send fewer at once, or use the command “envelope assess”."
)
_TOO_SLOW = gettext_noop(
    "The temperature fields took over %(limit)s s, which is the limit for one request. "
    "Send fewer at once, or use the command “envelope assess”."
)
_TOO_MUCH_MEMORY = gettext_noop(
    "The temperature fields need over %(limit)s MB of memory, which is the limit for one request. "
    "Send fewer at once, or use the command “envelope assess”."
)

Calculation = tuple[Model, ...]
Outcome = Sequence[Field] | FieldError

_admitted = threading.BoundedSemaphore(2)  # each caller holds a web thread
_solving = threading.Lock()

logger = logging.getLogger(__name__)


class TooMuchToSolveError(Exception):
    def __init__(self, message: str, **values: int | float) -> None:
        super().__init__(message)
        self._message, self._values = message, values

    def say(self, voice: Voice) -> str:
        return voice.say(self._message, **self._values)


class SolverUnavailableError(Exception):
    """It is busy, or it crashed. Trying again may help."""


def assess_within_limits(project: Project) -> ProjectResult:
    """Raises InvalidProjectError too. It takes rounds, since a junction's model may need an assembly's field."""
    outcomes: dict[Calculation, Outcome] = {}
    missed: dict[Calculation, None] = {}

    def known(models: Sequence[Model]) -> Sequence[Field] | None:
        if (outcome := outcomes.get(tuple(models))) is None:
            missed[tuple(models)] = None
        if isinstance(outcome, FieldError):
            raise outcome
        return outcome

    deadline, allowance = time.monotonic() + MOST_SECONDS, Allowance()
    while True:
        result = assess(project, known)
        if not missed:
            return result
        if (count := len(outcomes) + len(missed)) > MOST_CALCULATIONS:
            raise TooMuchToSolveError(_TOO_MANY, count=count, limit=MOST_CALCULATIONS)
        _admit(missed)
        outcomes |= _solve_slight(missed, allowance)
        if rest := [each for each in missed if each not in outcomes]:
            outcomes |= zip(rest, _in_child(rest, deadline), strict=True)
        missed.clear()


def _solve_slight(calculations: Iterable[Calculation], allowance: Allowance) -> dict[Calculation, Outcome]:
    """Those in 2D that the allowance covers, in this thread."""
    solved: dict[Calculation, Outcome] = {}
    with suppress(OverAllowanceError):
        for calculation in calculations:
            if allowance.nodes > 0 and all(model.dimensions == 2 for model in calculation):
                from envelope.engine.solver.solve import solve_all

                try:
                    solved[calculation] = solve_all(calculation, allowance=allowance)
                except FieldError as error:
                    solved[calculation] = error
    return solved


def _admit(calculations: Iterable[Calculation]) -> None:
    """Refuse now what could not be done in the time, even if no mesh had to be refined."""
    nodes = 0
    for model in chain.from_iterable(calculations):
        with suppress(FieldError):
            nodes += least_nodes(model)
        if nodes > MOST_NODES:
            raise TooMuchToSolveError(_TOO_LARGE, limit=MOST_NODES // 10**6)


def _outcomes(calculations: list[Calculation]) -> list[Outcome]:
    return list(map(_outcome, calculations))


def _outcome(calculation: Calculation) -> Outcome:
    try:
        return solve_now(calculation)
    except FieldError as error:
        return error


def _in_child(calculations: list[Calculation], deadline: float) -> list[Outcome]:
    if not _admitted.acquire(blocking=False):
        raise SolverUnavailableError("Two requests are being solved already.")
    try:
        if not _solving.acquire(timeout=_WAIT_SECONDS):
            raise SolverUnavailableError("Another request is being solved.")
        try:
            return _run(calculations, deadline)
        finally:
            _solving.release()
    finally:
        _admitted.release()


def _run(calculations: list[Calculation], deadline: float) -> list[Outcome]:
    limits = children.Limits(deadline - time.monotonic(), MOST_MEGABYTES, low_priority=True, seconds_after_hang_up=0)
    try:
        return children.call(_outcomes, calculations, limits=limits)
    except children.OutOfTimeError as error:
        raise TooMuchToSolveError(_TOO_SLOW, limit=MOST_SECONDS) from error
    except children.OutOfMemoryError as error:
        raise TooMuchToSolveError(_TOO_MUCH_MEMORY, limit=MOST_MEGABYTES) from error
    except children.ChildError as error:
        logger.warning("No fields were solved. %s", error)
        raise SolverUnavailableError(str(error)) from error
