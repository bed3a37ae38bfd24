"""RT from a temperature field."""

from collections.abc import Iterator

from envelope.engine import AssemblyResult
from envelope.engine.bridges import NOMINAL_TEMPERATURES, Solution
from envelope.engine.heat import Stack
from envelope.voice import gettext_noop as _
from envelope.wording.bridges.facts import mesh_facts
from envelope.wording.figures import R_UNIT, U_UNIT
from envelope.wording.worked.blocks import Block, Heading, Note
from envelope.wording.worked.pen import Pen


def solution_of(result: AssemblyResult, stack: Stack) -> Solution | None:
    if result.field is None:
        return None
    pairs = zip(result.field.transmittance.stacks, result.field.solutions, strict=True)
    return next(solution for each, solution in pairs if each is stack)


def write(solution: Solution, label: str, symbol: str, pen: Pen) -> Iterator[Block]:
    yield Heading(pen.say(_("Temperature field by ISO 10211")))
    yield from write_u(solution, pen)
    yield pen.step(label, symbol, "1/U_{f}", f"1/{pen.figure(solution.u, 5)}", pen.r(1 / solution.u), R_UNIT)


def mesh_note(solution: Solution, pen: Pen) -> str:
    return "; ".join(f"{fact.label}: {fact.value}" for fact in mesh_facts(solution, pen.voice)) + "."


def write_u(solution: Solution, pen: Pen) -> Iterator[Block]:
    yield Note(mesh_note(solution, pen))
    size, unit = ("l", "W/m") if solution.model.dimensions == 2 else ("A", "W")
    flow, difference = pen.figure(solution.heat_flow, 5), pen.exact(NOMINAL_TEMPERATURES[0] - NOMINAL_TEMPERATURES[1])
    yield pen.given(_("Heat flow through the model"), "Φ", flow, unit)
    numbers = f"{flow}/({pen.exact(solution.shape.face)} · {difference})"
    yield pen.step(_("U from the field"), "U_{f}", f"Φ/({size} · Δθ)", numbers, pen.figure(solution.u, 5), U_UNIT)
