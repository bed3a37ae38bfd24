"""Questions, their answers, and marks that carry an error forward."""

from classroom.marking.asking import answer_key, applicable_steps, key_for_any_choice, questions
from classroom.marking.calculation import mark, unreadable
from classroom.marking.document import Item, Marking, Outcome
from classroom.marking.feedback import Line, explain
from classroom.marking.goals import DESIGN_MISTAKE_NAMES, GOAL_NAMES, mark_design
from classroom.marking.steps import MISTAKE_NAMES, STEP_NAMES, STEPS, needs
from classroom.marking.steps.step import Question

__all__ = [
    "DESIGN_MISTAKE_NAMES",
    "GOAL_NAMES",
    "MISTAKE_NAMES",
    "STEPS",
    "STEP_NAMES",
    "Item",
    "Line",
    "Marking",
    "Outcome",
    "Question",
    "answer_key",
    "applicable_steps",
    "explain",
    "key_for_any_choice",
    "mark",
    "mark_design",
    "needs",
    "questions",
    "unreadable",
]
