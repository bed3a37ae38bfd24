"""The field of the whole assembly, in place of the mean of the two limits."""

from collections.abc import Sequence
from dataclasses import dataclass

from envelope.engine.bridges.fields import FIELD_PENDING, unsolvable
from envelope.engine.bridges.metal import BridgeResult
from envelope.engine.bridges.periods import MOST_REPEATS
from envelope.engine.bridges.shapes import framed_shape
from envelope.engine.bridges.solutions import Solution, Solver, blended_factor
from envelope.engine.findings import Finding, FindingKind
from envelope.engine.heat import Transmittance, temperature_factor, with_field
from envelope.engine.solver import FieldError
from envelope.voice import gettext_noop

NO_COMMON_PERIOD = FindingKind(
    "no_common_period",
    gettext_noop(
        "The framed layers of one direction do not come back into step within %(repeats)s spacings, so there is no "
        "period to solve. Give them matching spacings, or use the mean of the limits."
    ),
    explains=("u", "f_rsi"),
)


@dataclass(frozen=True)
class AssemblyField:
    """`u_base` and `f_rsi` are public."""

    transmittance: Transmittance
    combined: Transmittance  # by the two limits, for comparison
    solutions: tuple[Solution | None, ...]  # for each stack; None where no field is needed
    f_rsi: float  # of the coldest point, at the framing or at a profile or fixing
    framing_f_rsi: float

    @property
    def u_base(self) -> float:
        return self.transmittance.u_base


def assess_field(combined: Transmittance, bridges: Sequence[BridgeResult], solver: Solver) -> AssemblyField | Finding:
    """Or why there is none. A taper is solved at its thinnest, and each case of slight ventilation on its own."""
    solutions: list[Solution | None] = []
    pending = False
    for stack in combined.stacks:
        if (shape := framed_shape(stack.layers)) is None:
            return NO_COMMON_PERIOD(repeats=str(MOST_REPEATS))
        needed = bool(shape.blocks and (stack.framing or stack is combined.closed))
        try:
            solutions.append(solver(shape, stack.rse) if needed else None)
        except FieldError as error:
            return unsolvable(error)
        pending |= needed and solutions[-1] is None
    if pending:
        return FIELD_PENDING()
    pairs = list(zip(combined.stacks, solutions, strict=True))
    framing_f_rsi = blended_factor(
        (stack.share, each.f_rsi if each else temperature_factor(stack.r_main - solver.rsi)) for stack, each in pairs
    )
    f_rsi = min([framing_f_rsi, *(each.f_rsi for each in bridges if each.f_rsi is not None)])
    transmittance = with_field(combined, [1 / each.u if each else stack.r_main for stack, each in pairs])
    return AssemblyField(transmittance, combined, tuple(solutions), f_rsi, framing_f_rsi)
