"""Steady temperature fields in rectangular blocks (ISO 10211). It knows no building.

Only the module `solve` loads SciPy, so import that one where it is called.
"""

from envelope.engine.solver.errors import MESSAGES, FieldError
from envelope.engine.solver.geometry import Block, Point, Room, Span
from envelope.engine.solver.layout import DECIMALS, MOST_NODES, NOTHING, Floats, Indices, Mask
from envelope.engine.solver.model import Model
from envelope.engine.solver.refinement import Allowance, OverAllowanceError, least_nodes
from envelope.engine.solver.result import Field, Surface
from envelope.engine.solver.source import FieldSource, never_solve, solve_now

__all__ = [
    "DECIMALS",
    "MESSAGES",
    "MOST_NODES",
    "NOTHING",
    "Allowance",
    "Block",
    "Field",
    "FieldError",
    "FieldSource",
    "Floats",
    "Indices",
    "Mask",
    "Model",
    "OverAllowanceError",
    "Point",
    "Room",
    "Span",
    "Surface",
    "least_nodes",
    "never_solve",
    "solve_now",
]
