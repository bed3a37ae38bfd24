"""An assembly's profiles, fixings and own field, solved in their order."""

from dataclasses import dataclass

from envelope.engine.bridges.assembly_field import AssemblyField, assess_field
from envelope.engine.bridges.lining_up import LinedUp, assess_lined_up
from envelope.engine.bridges.metal import BridgeResult
from envelope.engine.bridges.solutions import Solution, Solver
from envelope.engine.document import Assembly
from envelope.engine.findings import Finding
from envelope.engine.heat import Stack, Transmittance


@dataclass(frozen=True)
class Fields:
    bridges: tuple[BridgeResult, ...]
    lined_up: LinedUp
    whole: AssemblyField | None  # with the method "field"
    why_no_whole: Finding | None  # where that method has none

    @property
    def solutions(self) -> tuple[Solution, ...]:
        return solutions_of(self.whole, self.bridges, self.lined_up)

    @property
    def coldest_f_rsi(self) -> float | None:
        if self.whole:
            return self.whole.f_rsi
        return min((each.f_rsi for each in self.bridges if each.f_rsi is not None), default=None)


def solutions_of(
    whole: AssemblyField | None, bridges: tuple[BridgeResult, ...], lined_up: LinedUp
) -> tuple[Solution, ...]:
    cases = (case.solution for each in bridges for case in each.cases)
    return (*filter(None, whole.solutions if whole else ()), *cases, *lined_up.solutions)


def assess_fields(
    assembly: Assembly,
    combined: Transmittance,
    bridges: tuple[BridgeResult, ...],
    bare: tuple[Stack, ...],
    solver: Solver,
) -> Fields:
    """`combined` is by the mean of the two limits, and `bare` holds the stacks without the bridges."""
    found = None
    if assembly.method == "field":
        obstacle = next((each.obstacle for each in bridges if each.obstacle), None)
        found = obstacle or assess_field(combined, bridges, solver)
    lined_up = assess_lined_up(bridges, bare, solver)
    if isinstance(found, AssemblyField):
        return Fields(bridges, lined_up, found, None)
    return Fields(bridges, lined_up, None, found)
