"""Single remedies first, and combinations where none is enough."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain, islice

from envelope.engine.assessment import AssemblyResult
from envelope.engine.document import FramedLayer, Settings, SolidLayer
from envelope.engine.remedies.insulation import additions, insulation_to_thicken, is_built_in, thickening
from envelope.engine.remedies.steps import Fix, Step, Stock
from envelope.engine.remedies.trials import OutOfTrialsError, Trials, problems
from envelope.engine.remedies.vapour import openings, retarders

MOST_OFFERS = 4
THICKNESSES_MM = range(10, 501, 10)
_THINNEST_BOARD_MM = 30

_Way = tuple[Sequence[float], Callable[[float], Step]]


@dataclass(frozen=True)
class Remedies:
    fixes: tuple[Fix, ...] = ()
    complete: bool = True  # False where the assembly was too large to try everything


def find_remedies(result: AssemblyResult, settings: Settings, stock: Stock) -> Remedies:
    """Changes after which every failing check passes and no other has a worse verdict."""
    if not problems(result):
        return Remedies()
    fixes: list[Fix] = []
    try:
        for fix in _search(Fix((), result), Trials(result, settings), stock):
            fixes.append(fix)
            if len(fixes) == MOST_OFFERS:
                break
    except OutOfTrialsError:
        return Remedies(tuple(fixes), complete=False)
    return Remedies(tuple(fixes))


def _search(start: Fix, trials: Trials, stock: Stock) -> Iterator[Fix]:
    wet = [start] if trials.warm_enough(start.after) else []  # warm enough, with vapour left to deal with
    solved = False
    for fix in chain(*(_against_vapour(each, trials, stock) for each in wet), _insulated(start, trials, stock)):
        if trials.solved(fix.after):
            solved = True
            yield fix
        else:
            wet.append(fix)
    for fix in chain(*(_against_vapour(each, trials, stock) for each in wet if each.steps)):
        solved = True
        yield fix
    if not solved:
        yield from islice(filter(None, (_open_and_tighten(each, trials, stock) for each in wet)), 1)


def _insulated(start: Fix, trials: Trials, stock: Stock) -> Iterator[Fix]:
    """For each way to insulate, the least that is warm enough, and where that stays wet, the least that does it all."""
    for sizes, step_of in _insulating(start.after, stock):
        fix = None
        if not trials.warm_enough(start.after):
            if (fix := trials.least(start, sizes, step_of, trials.warm_enough)) is None:
                continue
            yield fix
        if not (fix and trials.solved(fix.after)) and (fix := trials.least(start, sizes, step_of, trials.solved)):
            yield fix
        if fix and fix.steps[0].kind == "thicken" and not is_built_in(start.after):
            return


def _insulating(result: AssemblyResult, stock: Stock) -> Iterator[_Way]:
    if layer := insulation_to_thicken(result):
        assert isinstance(layer.layer, SolidLayer | FramedLayer)
        yield [size for size in THICKNESSES_MM if size > layer.layer.thickness_mm], partial(thickening, result, layer)
    for addition in additions(result, stock):
        yield [size for size in THICKNESSES_MM if size >= _THINNEST_BOARD_MM], addition.step


def _against_vapour(so_far: Fix, trials: Trials, stock: Stock) -> Iterator[Fix]:
    if fix := _with_retarder(so_far, trials, stock):
        yield fix
    for step in openings(so_far.after, stock):
        if fix := trials.attempt(so_far, step, trials.solved):
            yield fix


def _with_retarder(so_far: Fix, trials: Trials, stock: Stock) -> Fix | None:
    fixes = (trials.least(so_far, sizes, step_of, trials.solved) for sizes, step_of in retarders(so_far.after, stock))
    return next(filter(None, fixes), None)


def _open_and_tighten(so_far: Fix, trials: Trials, stock: Stock) -> Fix | None:
    opened = (trials.attempt(so_far, step, trials.warm_enough) for step in openings(so_far.after, stock))
    return next(filter(None, (_with_retarder(fix, trials, stock) for fix in opened if fix)), None)
