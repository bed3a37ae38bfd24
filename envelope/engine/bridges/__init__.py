"""Metal profiles and fixings, and an assembly's own temperature field."""

from envelope.engine.bridges.assembly_field import AssemblyField
from envelope.engine.bridges.assess import Fields, assess_fields, solutions_of
from envelope.engine.bridges.fields import BRIDGE_TITLES, FIELD_PENDING, SolvedField
from envelope.engine.bridges.lining_up import APART, LinedUp
from envelope.engine.bridges.metal import BridgeResult, FieldPenalty, Way, assess_bridges, bare_stacks, counted_once
from envelope.engine.bridges.metal_shapes import bridge_shape
from envelope.engine.bridges.shapes import AIR, block_name, depths
from envelope.engine.bridges.solutions import NOMINAL_TEMPERATURES, Solution, Solver
from envelope.engine.bridges.worst_case import LOWERS_LEVEL, NO_DOUBTS, WorstCase, assess_worst_case

__all__ = [
    "AIR",
    "APART",
    "BRIDGE_TITLES",
    "FIELD_PENDING",
    "LOWERS_LEVEL",
    "NOMINAL_TEMPERATURES",
    "NO_DOUBTS",
    "AssemblyField",
    "BridgeResult",
    "FieldPenalty",
    "Fields",
    "LinedUp",
    "Solution",
    "SolvedField",
    "Solver",
    "Way",
    "WorstCase",
    "assess_bridges",
    "assess_fields",
    "assess_worst_case",
    "bare_stacks",
    "block_name",
    "bridge_shape",
    "counted_once",
    "depths",
    "solutions_of",
]
