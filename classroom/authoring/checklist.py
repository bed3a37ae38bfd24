"""The task that a semester project starts as, and the inputs and buttons of its checklist."""

from itertools import count
from typing import get_args

from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from classroom.authoring.checklist_names import KIND_NAMES, level_choices
from classroom.models import Assignment
from classroom.tasks.checklist import COUNT, ITEM_KINDS, WEIGHT, EnergyClass
from classroom.tasks.document import Task
from envelope.accounts.identity import ensure_user
from envelope.accounts.models import User
from envelope.engine.document import RuleSet, Settings
from envelope.engine.rules import EDITIONS, Edition
from envelope.web.language import voice
from envelope.web.live.actions import Action, Edit
from envelope.web.live.inputs import Choice, Data, Input, InputTable, under
from envelope.web.live.scope import Scope
from envelope.wording import rules_name
from projects.rule_sets.site_default import with_starting_rules

_OWN_INPUT = {
    **dict.fromkeys(("walls", "roofs", "floors", "openings", "junctions"), "count"),
    "u": "level",
    "energy_class": "energy_class",
}
_USUAL_ITEMS: tuple[Data, ...] = (
    {"kind": "identification"},
    {"kind": "site"},
    {"kind": "walls"},
    {"kind": "roofs"},
    {"kind": "floors"},
    {"kind": "openings"},
    {"kind": "u", "level": "recommended", "weight": 3},
    {"kind": "surface"},
    {"kind": "condensation", "weight": 2},
    {"kind": "junctions", "count": 2, "weight": 2},
    {"kind": "junctions_pass", "weight": 2},
    {"kind": "envelope", "weight": 2},
    {"kind": "mean_u", "weight": 2},
)


def usual_task() -> Task:
    text = gettext(
        "Design the envelope of a family house in a place of your choice. Make one project with its walls, roof, floor "
        "and windows, solve at least two junctions, and work out the mean U of the whole envelope."
    )
    return Task.model_validate(
        {
            "kind": "semester",
            "title": gettext("The envelope of a family house"),
            "text": text,
            "settings": with_starting_rules(Settings()),
            "checklist": [{"id": f"i{number}", **item} for number, item in enumerate(_USUAL_ITEMS, 1)],
        }
    )


def checklist_inputs(edition: Edition) -> InputTable:
    levels = level_choices(edition)
    classes = [Choice(letter, letter) for letter in get_args(EnergyClass)]
    inputs = {
        "weight": Input(pgettext_lazy("checklist", "Weight"), WEIGHT),
        "count": Input(_("Count"), COUNT),
        "level": Input(_("U must reach"), kind="choice", choices=levels),
        "energy_class": Input(_("Class"), kind="choice", choices=classes),
    }
    return under("task.checklist", inputs)


def checklist_context(scope: Scope, assignment: Assignment, teacher: User) -> Data:
    task, points = assignment.task, assignment.points
    total = sum(item.weight for item in task.checklist)
    items = [
        {
            "scope": row,
            "name": KIND_NAMES[item.kind],
            "input": _OWN_INPUT.get(item.kind),
            "points": round(points * item.weight / total, 2),
        }
        for item, row in zip(task.checklist, scope.at("task").each("checklist"), strict=True)
    ]
    used = {item.kind for item in task.checklist}
    offered = [(kind, KIND_NAMES[kind]) for kind in ITEM_KINDS if kind in _OWN_INPUT or kind not in used]
    others = {key: rules for key, rules in _rule_sets(teacher).items() if rules != task.settings.rules}
    named = [(key, rules_name(Settings(rules=rules), voice())) for key, rules in others.items()]
    return {"checklist_rows": items, "checklist_offers": offered, "other_rules": named}


def _rule_sets(teacher: User) -> dict[str, str | RuleSet]:
    """The built-in editions, the site's default and the teacher's own."""
    found: dict[str, str | RuleSet] = {key: key for key in EDITIONS}
    if (default := with_starting_rules(Settings()).rules) not in found.values():
        found["default"] = default
    return found | {f"own-{each.pk}": each.document for each in teacher.rule_sets.all()}


def _choose_rules(edit: Edit) -> None:
    rules = _rule_sets(ensure_user(edit.request))[edit.arguments["key"]]
    _project_task(edit)["settings"]["rules"] = rules if isinstance(rules, str) else rules.as_data()


def _project_task(edit: Edit) -> Data:
    task: Data = edit.data["task"]
    if task["kind"] != "semester":
        raise LookupError(task["kind"])
    return task


def _add_item(edit: Edit) -> None:
    kind, items = edit.arguments["key"], _project_task(edit)["checklist"]
    if kind not in ITEM_KINDS:
        raise LookupError(kind)
    taken = {each["id"] for each in items}
    key = next(key for number in count(1) if (key := f"i{number}") not in taken)
    items.append({"id": key, "kind": kind})
    edit.focus = f"f-task.checklist.{key}.{_OWN_INPUT.get(kind, 'weight')}"


def _remove_item(edit: Edit) -> None:
    edit.data["task"]["checklist"].remove(edit.target())
    edit.focus = "add-task.checklist"


CHECKLIST_ACTIONS: dict[str, Action] = {
    "add_item": _add_item,
    "remove_item": _remove_item,
    "choose_rules": _choose_rules,
}
