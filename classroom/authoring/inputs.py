"""The inputs of the teacher's page."""

from datetime import time
from functools import partial
from zoneinfo import ZoneInfo

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from classroom.authoring.checklist import checklist_inputs
from classroom.authoring.checklist_names import level_choices
from classroom.authoring.document import MOST_ATTEMPTS, POINTS
from classroom.authoring.figure_editing import figure_inputs
from classroom.authoring.input_types import MomentInput, varying_inputs
from classroom.marking import STEP_NAMES
from classroom.models import Assignment
from classroom.tasks.document import STEP_KINDS, TOLERANCE_K, TOLERANCE_PERCENT, StepKind
from envelope.engine.document import limits
from envelope.engine.rules import Edition
from envelope.web.live.inputs import Choice, Data, Input, InputTable, under
from projects.editor.inputs.assembly import ASSEMBLY_INPUTS
from projects.site.choosing import SITE_INPUTS

_REVEALS = tuple(Choice(value, label) for value, label in Assignment.Reveal.choices)


def _is_ticked(step: StepKind, task: Data) -> bool:
    return step in task["steps"]


def _tick(step: StepKind, task: Data, ticked: bool) -> None:
    task["steps"] = [each for each in STEP_KINDS if (ticked if each == step else each in task["steps"])]


_TASK = {
    "title": Input(pgettext_lazy("assignment", "Title"), kind="text"),
    "kind": Input(
        _("What students do"),
        kind="choice",
        choices=(Choice("calculate", _("Calculate by hand")), Choice("design", _("Design in the editor"))),
    ),
    **{
        f"asks_{step}": Input(_(STEP_NAMES[step]), kind="flag", get=partial(_is_ticked, step), put=partial(_tick, step))
        for step in STEP_KINDS
    },
    "assembly.textbook": ASSEMBLY_INPUTS["textbook"],
    **under("settings", SITE_INPUTS),
    "tolerance_percent": Input(
        _("Tolerance"), TOLERANCE_PERCENT, "%", hint=_("A correctly rounded value always passes.")
    ),
    "tolerance_k": Input(_("Tolerance of temperatures"), TOLERANCE_K, "K", step=0.1),
    "goals.no_failed_check": Input(_("No check may fail"), kind="flag"),
    "goals.greatest_thickness_mm": Input(_("Greatest total thickness"), limits.THICKNESS_MM, "mm", optional=True),
    "goals.covered": Input(_("The insulation must be covered"), kind="flag"),
    "free_structure": Input(_("Students may remove or thin the structure where it is not locked"), kind="flag"),
    "hints": Input(_("Show the editor's thickness hints and fixes"), kind="flag"),
}
_INPUTS = {
    **under("task", _TASK),
    "layers.locked": Input(pgettext_lazy("layer", "Locked"), kind="flag"),
    **under("layers.thickness", varying_inputs(_("Thickness"), limits.THICKNESS_MM, "mm")),
    **under("outdoors", varying_inputs(_("Outdoor temperature"), limits.TEMPERATURE, "°C")),
    **under("humidity", varying_inputs(_("Indoor humidity"), limits.HUMIDITY, "%")),
    "points": Input(_("Points"), POINTS),
    # A choice, as typing "10" would pass through "1" and show the solution to whoever has tried once.
    "attempts": Input(
        _("Attempts"),
        kind="choice",
        choices=(*(Choice(count, str(count)) for count in range(1, MOST_ATTEMPTS + 1)), Choice(None, _("no limit"))),
    ),
    "feedback": Input(
        _("Feedback appears"), kind="choice", choices=_REVEALS, hint=_("The points, and which steps are right.")
    ),
    "solution": Input(
        _("The solution appears"), kind="choice", choices=_REVEALS, hint=_("The right values and the working.")
    ),
}


def inputs_in(zone: ZoneInfo, edition: Edition) -> InputTable:
    levels = level_choices(edition)
    moment = partial(MomentInput, kind="text", zone=zone)
    return {
        **_INPUTS,
        **figure_inputs(edition),
        **checklist_inputs(edition),
        "task.thickness_level": Input(_("The thickness must reach"), kind="choice", choices=levels),
        "goal_level": Input(_("U must reach"), kind="choice", choices=(*levels, Choice(None, _("no set level")))),
        "opens_at": moment(_("Opening time"), optional=True).shown_from("opens_at"),
        "deadline": moment(_("Deadline"), optional=True, usual_time=time(23, 59)).shown_from("deadline"),
        "extensions.deadline": moment(_("Own deadline"), usual_time=time(23, 59)).shown_from("deadline"),
    }
