"""What describes a temperature field to be solved."""

from envelope.engine.solver import MOST_NODES, Block, FieldError, Model, Point, Room, Span

__all__ = ["MOST_NODES", "Block", "FieldError", "Model", "Point", "Room", "Span"]
