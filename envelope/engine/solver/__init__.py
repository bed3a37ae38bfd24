"""Steady temperature fields in rectangular blocks (ISO 10211). It knows no building.

Only the module `solve` loads SciPy, so import that one where it is called.
"""

from envelope.engine.solver.geometry import Block, Room
from envelope.engine.solver.model import Model

__all__ = ["Block", "Model", "Room"]
