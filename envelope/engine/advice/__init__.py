"""The usual remedies for a failing assembly, each tried through the assessment before it is offered."""

from envelope.engine.advice.insulation import Addition, additions, insulation_to_thicken
from envelope.engine.advice.search import Remedies, find_remedies
from envelope.engine.advice.steps import Fix, Obstacle, Step, Stock
from envelope.engine.advice.trials import problems

__all__ = [
    "Addition",
    "Fix",
    "Obstacle",
    "Remedies",
    "Step",
    "Stock",
    "additions",
    "find_remedies",
    "insulation_to_thicken",
    "problems",
]
