"""The teacher's inputs and buttons for a window, a house, and the coefficients αi and αe."""

from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from classroom.authoring.input_types import varying_inputs
from classroom.authoring.numbers import RowNumbers
from classroom.tasks.document import Task
from classroom.tasks.figures import ALPHA, MOST_ROWS, WINDOW_FIGURES, HouseRow
from envelope.engine.document import FACTOR, InvalidProjectError, limits
from envelope.engine.rules import OPENINGS, Edition
from envelope.voice import gettext_noop
from envelope.web.language import voice
from envelope.web.live.actions import Action, Edit
from envelope.web.live.inputs import Choice, Data, Input, under
from envelope.web.live.paths import token
from envelope.wording.figures import U_UNIT
from projects.editor.inputs.opening import OPENING_INPUTS
from projects.identifiers import new_id

_WINDOW: dict[str, Input] = {what: OPENING_INPUTS[f"opening.{what}"] for what in WINDOW_FIGURES}
_ROW = {"area_m2": Input(_("Area"), limits.AREA_M2, "m²"), "u": Input("U", limits.U_VALUE, U_UNIT, step=0.01)}


def _put_alphas(task: Data, gives: bool) -> None:
    task["alphas"] = (task.get("alphas") or {}) if gives else None


def _varying(holder: str, figures: dict[str, Input]) -> dict[str, Input]:
    tables = (
        under(f"{holder}.{what}", varying_inputs(each.label, each.bounds, each.unit)) for what, each in figures.items()
    )
    return {shape: spec for table in tables for shape, spec in table.items()}


_INPUTS = {
    "task.gives_alphas": Input(
        _("Give α_{i} and α_{e}, for students to work the surface resistances out"),
        kind="flag",
        get=lambda task: "alphas" in task,
        put=_put_alphas,
    ),
    "task.alphas.inside": Input(_("Inside α_{i}"), ALPHA, U_UNIT, optional=True),
    "task.alphas.outside": Input(_("Outside α_{e}"), ALPHA, U_UNIT, optional=True),
    **under("task.assembly.opening", _WINDOW),
    **_varying("window", _WINDOW),
    "task.house.delta_u": Input(
        format_lazy("{} ΔU", _("Allowance for thermal bridges")), limits.DELTA_U, U_UNIT, step=0.01
    ),
    "task.house.rows.name": Input(_("Part of the envelope"), kind="text"),
    "task.house.rows.b": Input(_("Factor b"), FACTOR, step=0.05),
    **under("task.house.rows", _ROW),
    **_varying("house_rows", _ROW),
}


def figure_inputs(edition: Edition) -> dict[str, Input]:
    kinds = [Choice(key, edition.elements[key].name(voice().language)) for key in OPENINGS]
    return _INPUTS | {"task.assembly.element": Input(_("Construction"), kind="choice", choices=kinds)}


def _add_row(edit: Edit) -> None:
    rows = edit.data["task"]["house"]["rows"]
    if len(rows) >= MOST_ROWS:
        raise InvalidProjectError.because(gettext_noop("A house can have at most %(limit)s surfaces."), limit=MOST_ROWS)
    row = HouseRow(id=new_id(), area_m2=10, u=0.3)
    rows.append(row.model_dump(exclude_none=True))
    edit.data["house_rows"].append(RowNumbers.of(Task.model_validate(edit.data["task"]), row).model_dump())
    edit.focus = f"f-task.house.rows.{token(row.id)}.name"


def _remove_row(edit: Edit) -> None:
    task, row = edit.data["task"], edit.target()
    task["house"]["rows"].remove(row)
    if not task["house"]["rows"]:
        raise InvalidProjectError.because(gettext_noop("A house needs at least one surface."))
    task["variations"] = [each for each in task["variations"] if each.get("row") != row["id"]]
    edit.data["house_rows"] = [each for each in edit.data["house_rows"] if each["id"] != row["id"]]
    edit.focus = "add-house-row"


FIGURE_ACTIONS: dict[str, Action] = {"add_house_row": _add_row, "remove_house_row": _remove_row}
