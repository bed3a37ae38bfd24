"""What describes a temperature field to be solved."""

from envelope.engine.solver.errors import FieldError
from envelope.engine.solver.geometry import Block, Point, Room, Span
from envelope.engine.solver.layout import MOST_NODES
from envelope.engine.solver.model import Model

__all__ = ["MOST_NODES", "Block", "FieldError", "Model", "Point", "Room", "Span"]
