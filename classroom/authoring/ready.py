"""Turns the entries of ready.toml into tasks, in the active language."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any

from classroom.authoring.task_making import guarded
from classroom.tasks.document import Task
from envelope.engine.document import Settings
from envelope.engine.rules import FIRST_EDITION
from envelope.web.live.inputs import Data
from materials.catalogue import find_material
from materials.models import Material, in_active_language
from materials.shipped import shipped_entries
from projects.examples import build_ups
from projects.examples.house import SITE


@cache
def _recipes() -> dict[str, Data]:
    return tomllib.loads(files("classroom.authoring").joinpath("ready.toml").read_text(encoding="utf-8"))


def ready_titles() -> dict[str, str]:
    return {key: _translated(recipe["title"]) for key, recipe in _recipes().items()}


def ready_task(key: str) -> Task:
    """Raises KeyError."""
    task = _translated(_recipes()[key])
    if "build_up" in task:
        _lay_out(task)
    # Not the rules of a new project: the texts, goals and materials were chosen for these limits.
    made = Task.model_validate(task | {"settings": Settings(site=SITE, rules=FIRST_EDITION)})
    return made if made.kind == "design" else guarded(made)


def _lay_out(task: Data) -> None:
    [start] = build_ups([task.pop("build_up")])
    left_out, changes = task.pop("without", ()), task.pop("layers", {})
    layers = [
        layer.as_data() | changes.get(str(place), {}) | {"id": _layer_id(place)}
        for place, layer in enumerate(start.layers, start=1)
        if place not in left_out
    ]
    task["assembly"] = start.as_data() | task.get("assembly", {}) | {"id": "assembly", "layers": layers}
    task["locked_layers"] = [_layer_id(place) for place in task.get("locked_layers", ())]
    for holder in (task, *task["variations"]):
        holder["materials"] = [_material(each) for each in holder.get("materials", ())]
        if "layer" in holder:
            holder["layer"] = _layer_id(holder["layer"])


def _layer_id(place: int) -> str:
    return f"layer{place}"


def _material(key: str) -> object:
    return (find_material(None, key) or Material(key=key, **shipped_entries("materials")[key])).as_document()


def _translated(value: Any) -> Any:
    """A deep copy, with one language chosen wherever both are given."""
    match value:
        case {"cs": czech, "en": english}:
            return in_active_language(czech, english)
        case dict():
            return {key: _translated(each) for key, each in value.items()}
        case list():
            return [_translated(each) for each in value]
    return value
