"""What the buttons of the teacher's page do to its document."""

from datetime import datetime, timedelta
from functools import partial
from zoneinfo import ZoneInfo

from django.utils import timezone

from classroom.access import students
from classroom.authoring.checklist import CHECKLIST_ACTIONS
from classroom.authoring.document import AssignmentDocument, Extended
from classroom.authoring.figure_editing import FIGURE_ACTIONS
from classroom.authoring.task_making import can_vary
from classroom.models import Course, new_token
from classroom.tasks.document import Task
from classroom.tasks.structure import free_insulation
from envelope.accounts.identity import current_user
from envelope.engine.document import FramedLayer, Material
from envelope.web.live.actions import Action, Edit
from envelope.web.live.paths import token
from materials.catalogue import find_materials
from projects.site.choosing import SITE_ACTIONS

EXTENSION = timedelta(days=7)
THIN_MM = {"least": 20, "most": 40, "step": 10}


def _set(key: str, value: object, edit: Edit, *, focus: str) -> None:
    edit.data[key], edit.focus = value, focus


def _share(key: str, edit: Edit) -> None:
    edit.data.setdefault(key, new_token())
    edit.focus = f"address-{key}"


def _add_material(edit: Edit) -> None:
    key = edit.arguments["key"]
    material = find_materials(current_user(edit.request), [key])[key].as_document()
    listed = edit.target()["materials"]
    if material not in map(Material.model_validate, listed):
        listed.append(material.as_data())


def _vary_material(edit: Edit) -> None:
    row = edit.target()
    layers = Task.model_validate(edit.data["task"]).assembly.layers
    layer = {layer.id: layer for layer in layers}[row["id"]]
    own = getattr(layer.parts[layer.main_part] if isinstance(layer, FramedLayer) else layer, "material", None)
    if not can_vary(layer, "material") or own is None:
        raise LookupError(edit.path)
    row["materials"] = row["materials"] or [own.as_data()]
    edit.focus = f"add-{edit.path}"


def _thin_start(edit: Edit) -> None:
    thinned = free_insulation(AssignmentDocument.model_validate(edit.data).whole_task, over_mm=THIN_MM["most"])
    for row in (row for row in edit.data["layers"] if row["id"] in thinned):
        row["thickness"] |= {"how": "range", **THIN_MM}
        edit.focus = f"f-layers.{token(row['id'])}.thickness.least"


def _remove_material(edit: Edit) -> None:
    listed = edit.target()["materials"]
    del listed[{str(position): position for position in range(len(listed))}[edit.arguments["position"]]]
    edit.focus = f"add-{edit.path}"


def _extend(course: Course, edit: Edit) -> None:
    member = {str(student.pk): student.pk for student in students(course)}[edit.arguments["key"]]
    deadline = datetime.fromisoformat(edit.data["deadline"]).astimezone(ZoneInfo(course.time_zone)) + EXTENSION
    tomorrow = (timezone.now() + timedelta(days=1)).replace(second=0, microsecond=0)
    extension = Extended.of(member, max(deadline, tomorrow))
    if all(each["id"] != extension.id for each in edit.data["extensions"]):
        edit.data["extensions"].append(extension.as_data())
    edit.focus = f"f-extensions.{extension.id}.deadline"


def _end_extension(edit: Edit) -> None:
    edit.data["extensions"].remove(edit.target())
    edit.focus = "add-extensions"


def actions_in(course: Course) -> dict[str, Action]:
    return {
        "publish": partial(_set, "published", True, focus="publishing"),
        "unpublish": partial(_set, "published", False, focus="publishing"),
        "release": partial(_set, "released", True, focus="releasing"),
        "withhold": partial(_set, "released", False, focus="releasing"),
        "share_practice_token": partial(_share, "practice_token"),
        "share_copy_token": partial(_share, "copy_token"),
        "revoke_practice_token": partial(_set, "practice_token", None, focus="share-practice_token"),
        "revoke_copy_token": partial(_set, "copy_token", None, focus="share-copy_token"),
        "vary_material": _vary_material,
        "thin_start": _thin_start,
        "add_material": _add_material,
        "remove_material": _remove_material,
        "extend": partial(_extend, course),
        "end_extension": _end_extension,
        **FIGURE_ACTIONS,
        **SITE_ACTIONS,
        **CHECKLIST_ACTIONS,
    }
