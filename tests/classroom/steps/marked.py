"""A task of some layers, and what its marking says."""

from classroom.answering.statement import statement
from classroom.marking import mark
from classroom.tasks.document import Task
from envelope.voice import ENGLISH
from tests.builders import assembly


def task(*layers, steps, keys=None, **fields):
    return Task.model_validate({"assembly": assembly(*layers, **(keys or {})), "steps": steps.split(), **fields})


def marking(given, typed):
    return mark(given, {key: str(text) for key, text in typed.items()})


def outcomes(given, typed):
    """Of the answers typed. A named mistake stands in place of "wrong"."""
    return {item.key: item.mistake or item.outcome for item in marking(given, typed).items if item.key in typed}


def expected(given):
    return {item.key: item.expected for item in mark(given, {}).items}


def facts(given):
    return {fact.label: fact.value.split("\N{NO-BREAK SPACE}")[0] for fact in stated(given).conditions}


def stated(given):
    return statement(given, ENGLISH)["statement"]
