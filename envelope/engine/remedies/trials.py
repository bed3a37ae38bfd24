"""Assess candidates within a budget, and say which of them count as fixes."""

from bisect import bisect_left
from collections.abc import Callable, Sequence

from envelope.engine.assessment import AssemblyResult, assess_assembly
from envelope.engine.assessment.findings import CheckName
from envelope.engine.assessment.moisture_check import DEPENDS_ON_BARRIER
from envelope.engine.document import Settings, limits
from envelope.engine.remedies.steps import Fix, Step
from envelope.engine.rules.verdict import Verdict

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
    on_a_foil = any(finding.kind is DEPENDS_ON_BARRIER for finding in result.findings)
    return tuple(
        name
        for name in result.applicable_checks
        if getattr(result.checks, name) is Verdict.FAIL or (name == "condensation" and on_a_foil)
    )


class Trials:
    def __init__(self, original: AssemblyResult, settings: Settings) -> None:
        assert original.transmittance
        self._settings = settings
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
        no_new_problem = not problems(result)
        return no_new_problem and all(self._holds(result, name) for name in self._needed)

    def attempt(self, so_far: Fix, step: Step, goal: Goal) -> Fix | None:
        assembly = step.assembly
        if len(assembly.layers) > limits.LAYERS:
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
