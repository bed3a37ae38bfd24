"""What the card shows beside its inputs: each formula's value, the names it can use, and what a question lacks."""

import json
import re
from collections import Counter
from itertools import chain

from django.utils.translation import gettext

from classroom.authoring.own_questions.corrections import has_other_key
from classroom.authoring.own_questions.inputs import with_present_formulas
from classroom.formulas.names import OF_ASSEMBLY, OF_LAYER, Name
from classroom.marking.own.judging import is_temperature
from classroom.marking.own.values import true_numbers, variant_values
from classroom.marking.own.wording import figure
from classroom.models import Assignment
from classroom.tasks.document import Task
from classroom.tasks.questions import OwnQuestion, QuestionKind
from envelope import wording
from envelope.engine import AssemblyResult
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.web.live.inputs import Data
from envelope.web.live.scope import Scope

KIND_NAMES: dict[QuestionKind, str] = {
    "number": _("Number from a formula"),
    "choice": _("Choice of answers"),
    "text": _("Written answer"),
    "photo": _("Photographed page"),
}
_DIGITS = 4


def card_context(assignment: Assignment, task: Task, result: AssemblyResult, scope: Scope, voice: Voice) -> Data:
    earlier = _with_earlier_key(assignment, task)
    numbers, faults = true_numbers(task, result, task.questions)
    total = task.total_weight
    rows = [
        {
            "scope": row,
            "question": question,
            "kind": gettext(KIND_NAMES[question.kind]),
            "lack": question.lack and gettext(question.lack),
            "points": round(assignment.points * question.weight / total, 2) if total and not question.lack else None,
            "value": figure(task, question, numbers[question.id], voice) if question.id in numbers else "",
            "fault": voice.say(fault.template, **fault.values) if (fault := faults.get(question.id)) else "",
            "earlier_key": earlier[question.id],
            "renumbered": _renumbered(task, question),
            "is_temperature": is_temperature(question),
            "is_refused": row.name("formula") in scope.faults,
        }
        for question, row in zip(task.questions, with_present_formulas(scope, task).each("task.questions"), strict=True)
    ]
    has_formulas = any(question.kind == "number" for question in task.questions)
    return {
        "questions": rows,
        "question_kinds": [(kind, gettext(name)) for kind, name in KIND_NAMES.items()],
        "names": _names(task, result, voice) if has_formulas else None,
    }


def _renumbered(task: Task, question: OwnQuestion) -> tuple[Name, Name] | None:
    """A name of the formula, then and now, whose old number the question's text still has."""
    written = re.findall(r"\d+(?:[.,]\d+)?", question.text)
    for name in question.names:
        present = question.present_name(name, task.layer_ids, task.question_ids)
        if present and present != name and str(name.number) in written and str(present.number) not in written:
            return name, present
    return None


def _with_earlier_key(assignment: Assignment, task: Task) -> Counter[str]:
    """By the question's id, how many dealt variants ask the same and take another answer for right."""
    present = {each.id: each for each in task.asked if not each.by_teacher}
    rows = assignment.works.filter(visitor=None).values_list("data__questions", "former") if present else ()
    # Most variants hold the same questions, so each is read once.
    counts: Counter[str] = Counter()
    for questions, former in rows:
        counts.update(map(json.dumps, chain(questions or (), *(each["data"].get("questions", ()) for each in former))))
    outdated: Counter[str] = Counter()
    for stored, count in counts.items():
        dealt = OwnQuestion.model_validate(json.loads(stored))
        outdated[dealt.id] += count * has_other_key(dealt, present.get(dealt.id, dealt))
    return outdated


def _names(task: Task, result: AssemblyResult, voice: Voice) -> Data:
    values = {name: voice.plain(value, _DIGITS) for name, value in variant_values(task, result, {}).items()}
    layers = [
        {
            "title": wording.layer_title(layer, voice),
            "cells": [(str(name := Name(kind, layer.index + 1)), values.get(name)) for kind in OF_LAYER],
        }
        for layer in result.layers
    ]
    whole = [(each, values[Name(kind)]) for kind, each in OF_ASSEMBLY.items() if Name(kind) in values]
    return {"columns": OF_LAYER.values(), "layers": layers, "whole": whole}
