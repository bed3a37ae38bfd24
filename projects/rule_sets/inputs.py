"""The inputs of the Limits page."""

from django.utils.translation import gettext, pgettext
from django.utils.translation import gettext_lazy as _

from envelope.engine.document import limits
from envelope.engine.rules import EDITIONS, FIRST_EDITION, Edition, LevelName
from envelope.web.language import voice
from envelope.web.live.inputs import Choice, Data, Input, InputTable, under
from envelope.wording.rules.edition import own_level_name
from envelope.wording.rules.limits import NAMED_LIMITS

SURFACE_FACTORS = {"design_day": _("On the design day"), "monthly": _("In the worst month (ISO 13788)")}
LEVEL_LABELS = {
    "required": _("Name of the required level"),
    "recommended": _("Name of the recommended level"),
    "passive": _("Name of the passive-house level"),
}
# The range and the arrow keys' step, by the first or the last step of a limit's path.
_RANGES = {
    "psi": (limits.PSI_LIMIT, 0.01),
    "fixed_kg_m2": (limits.CONDENSATE_KG_M2, 0.01),
    "percent": (limits.CONDENSATE_PERCENT, 1),
    "light_percent": (limits.CONDENSATE_PERCENT, 1),
    "light_up_to_kg_m3": (limits.LIGHT_DENSITY, 10),
    "mould_from_percent": (limits.MOULD_PERCENT, 1),
    "floors": (limits.CONTACT_DROP, 0.1),
    "steep_over_degrees": (limits.ROOF_SLOPE_DEGREES, 1),
    "light_under_kg_m2": (limits.LIGHT_MASS, 10),
    "humid_room_over_percent": (limits.HUMID_ROOM_PERCENT, 1),
    "least": (limits.LEAST_PREVAILING, 1),
    "coolest": (limits.COOLEST_PREVAILING, 1),
    "warmest": (limits.WARMEST_PREVAILING, 1),
}


def rule_inputs(edition: Edition) -> InputTable:
    """Labelled in the active language, and with this edition's names for the levels."""
    columns = u_columns(edition)
    of_the_set = {
        "name": Input(_("Name of the set"), kind="text", hint=_("Printed in the report. Name the source in it.")),
        **{
            f"limits.{element}.{column}": Input(label, limits.U_VALUE, "W/(m²·K)", optional=True, step=0.01)
            for element in edition.elements
            for column, label in columns.items()
        },
        **{each.path: _number(each.path, each.title(edition, voice()), each.unit) for each in NAMED_LIMITS},
        **{f"level_names.{level}": Input(label, kind="text") for level, label in LEVEL_LABELS.items()},
        "surface_factor": Input(
            _("Temperature factor f_{Rsi} is checked"),
            kind="choice",
            choices=[Choice(value, label) for value, label in SURFACE_FACTORS.items()],
            get=lambda rules: rules.get("surface_factor") or _base(rules).surface_factor,
            put=_put_surface_factor,
        ),
    }
    editions = [Choice(key, each.designation) for key, each in EDITIONS.items()]
    return {
        "edition": Input(_("Edition"), kind="choice", choices=editions, get=_edition_key, put=_put_edition),
        **under("rules", of_the_set),
    }


def level_headings(edition: Edition) -> dict[LevelName, str]:
    usual: dict[LevelName, str] = {
        "required": pgettext("limit of U", "Required"),
        "recommended": pgettext("limit of U", "Recommended"),
        "passive": pgettext("limit of U", "Passive house"),
    }
    return {level: own_level_name(edition, level, voice()) or word for level, word in usual.items()}


def u_columns(edition: Edition) -> dict[str, str]:
    headings = level_headings(edition)
    return {
        "required": headings["required"],
        "recommended_heavy": gettext("%(level)s, heavy") % {"level": headings["recommended"]},
        "recommended_light": gettext("%(level)s, light") % {"level": headings["recommended"]},
        "passive_max": headings["passive"],
    }


def _number(path: str, label: str, unit: str) -> Input:
    steps = path.split(".")
    bounds, step = _RANGES.get(steps[0]) or _RANGES[steps[-1]]
    return Input(label, bounds, unit, optional=True, step=step)


def _base(rules: Data) -> Edition:
    return EDITIONS[rules.get("based_on", FIRST_EDITION)]


def _put_surface_factor(rules: Data, chosen: str) -> None:
    rules["surface_factor"] = None if chosen == _base(rules).surface_factor else chosen


def _edition_key(settings: Data) -> str:
    rules = settings.get("rules", FIRST_EDITION)
    return _base(rules).key if isinstance(rules, dict) else str(rules)


def _put_edition(settings: Data, key: str) -> None:
    """The project's own edition, or the one that its own set is based on."""
    rules = settings["rules"]
    settings["rules"] = rules | {"based_on": key} if isinstance(rules, dict) else key
