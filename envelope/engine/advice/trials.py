"""Assess candidates within a budget, and say which of them count as fixes."""

from bisect import bisect_left
from collections.abc import Callable, Sequence

from envelope.engine.advice.obstacles import ruled_out, seals_timber
from envelope.engine.advice.steps import Fix, Obstacle, Step
from envelope.engine.assembly import AssemblyResult, assess_assembly
from envelope.engine.document import Settings, limits
from envelope.engine.findings import CheckName, FindingKind
from envelope.engine.moisture import DEPENDS_ON_BARRIER, NO_DRYING_RESERVE
from envelope.engine.verdicts import Verdict

# Work is counted and not timed, so that the same assembly always gets the same offers.
MOST_TRIALS = 160
_BUDGET = 2400  # layers assessed
_SECTIONS_PER_LAYER = 10  # that cost as much as one more layer
_RANKS = {Verdict.FAIL: 0, Verdict.NOT_ASSESSED: 1, Verdict.PASS: 2}

Goal = Callable[[AssemblyResult], bool]


class OutOfTrialsError(Exception):
    pass


def problems(result: AssemblyResult) -> tuple[CheckName, ...]:
    """The checks that a change of layers should bring to a pass. None where each trial would need a field."""
    if result.transmittance is None or result.assembly.needs_fields:
        return ()
    withheld = _has(result, DEPENDS_ON_BARRIER) or _has(result, NO_DRYING_RESERVE)
    return tuple(
        name
        for name in result.applicable_checks
        if name != "contact"  # no remedy changes a floor's covering
        and (getattr(result.checks, name) is Verdict.FAIL or (name == "condensation" and withheld))
    )


def _has(result: AssemblyResult, kind: FindingKind) -> bool:
    return any(finding.kind is kind for finding in result.findings)


class Trials:
    def __init__(self, original: AssemblyResult, settings: Settings) -> None:
        assert original.transmittance
        self.obstacles: set[Obstacle] = set()  # met so far
        self._original, self._settings = original, settings
        self._needed = {name: getattr(original.checks, name) for name in original.applicable_checks}
        self._needed |= dict.fromkeys(problems(original), Verdict.PASS)
        stacks = original.transmittance.stacks
        sections = sum(len(stack.framing.sections) for stack in stacks if stack.framing)
        cost = len(original.layers) + len(stacks) + sections // _SECTIONS_PER_LAYER
        self._left = min(MOST_TRIALS, _BUDGET // cost)

    def warm_enough(self, result: AssemblyResult) -> bool:
        """Whether all is well but for vapour inside the assembly."""
        wet_surface = result.design_day is not None and result.design_day.wet_surface
        return self._holds(result, "u") and self._holds(result, "f_rsi") and not wet_surface

    def solved(self, result: AssemblyResult) -> bool:
        if seals_timber(self._original, result):
            if self.solved_on_paper(result):
                self.obstacles.add("sealed_timber")
            return False
        return not problems(result) and all(self._holds(result, name) for name in self._needed)

    def solved_on_paper(self, result: AssemblyResult) -> bool:
        """Leaving aside whether timber can dry. A tighter foil never loses this, so it can be bisected."""
        dry = self._holds(result, "condensation") or _has(result, NO_DRYING_RESERVE)
        return self.warm_enough(result) and dry and not _has(result, DEPENDS_ON_BARRIER)

    def attempt(self, so_far: Fix, step: Step, goal: Goal) -> Fix | None:
        assembly = step.assembly
        if len(assembly.layers) > limits.LAYERS:
            return None
        if obstacle := ruled_out(step):
            self.obstacles.add(obstacle)
            return None
        if self._left <= 0:
            raise OutOfTrialsError
        self._left -= 1
        after = assess_assembly(assembly, self._settings)
        return Fix((*so_far.steps, step), after) if goal(after) else None

    def least(self, so_far: Fix, sizes: Sequence[float], step_of: Callable[[float], Step], goal: Goal) -> Fix | None:
        """By bisection: a size is taken to do whatever a smaller one does. What is returned was itself assessed."""
        found: dict[float, Fix | None] = {}

        def works(size: float) -> bool:
            found[size] = self.attempt(so_far, step_of(size), goal)
            return found[size] is not None

        if not sizes or not works(sizes[-1]):
            return None
        return found[sizes[bisect_left(sizes, True, hi=len(sizes) - 1, key=works)]]

    def _holds(self, result: AssemblyResult, name: CheckName) -> bool:
        return _RANKS[getattr(result.checks, name)] >= _RANKS[self._needed[name]]
