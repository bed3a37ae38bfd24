"""The inputs of an own rule set."""

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from envelope.engine.document import limits
from envelope.engine.rules import ELEMENTS
from envelope.web.live.inputs import Choice, Input

COLUMNS = {
    "required": pgettext_lazy("limit of U", "Required"),
    "recommended_heavy": pgettext_lazy("limit of U", "Recommended, heavy"),
    "recommended_light": pgettext_lazy("limit of U", "Recommended, light"),
    "passive_max": pgettext_lazy("limit of U", "Passive house"),
}
SURFACE_FACTORS = {
    "design_day": _("On the design day (ČSN 73 0540-2)"),
    "monthly": _("In the worst month (ISO 13788)"),
}

RULE_INPUTS = {
    "rules.name": Input(_("Name of the set"), kind="text", hint=_("Printed in the report. Name the source in it.")),
    "rules.surface_factor": Input(
        _("Temperature factor f_{Rsi} is checked"),
        kind="choice",
        choices=[Choice(value, label) for value, label in SURFACE_FACTORS.items()],
    ),
    **{
        f"rules.limits.{element}.{column}": Input(label, limits.U_VALUE, "W/(m²·K)", optional=True, step=0.01)
        for element in ELEMENTS
        for column, label in COLUMNS.items()
    },
}
