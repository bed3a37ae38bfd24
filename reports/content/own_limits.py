"""The rows of an own rule set that a report's assemblies were checked against."""

from typing import NamedTuple

from envelope import wording
from envelope.engine import ProjectResult
from envelope.engine.document import Settings
from envelope.voice import Voice

_COLUMNS = ("required", "recommended_heavy", "recommended_light", "passive_max")


class Limit(NamedTuple):
    text: str
    entered: bool  # or else taken over from the built-in set


class LimitRow(NamedTuple):
    element: str
    limits: tuple[Limit, ...]


def rules_line(settings: Settings, voice: Voice) -> str:
    """An own set may be named after a standard, so its name never stands alone."""
    name = wording.rules_name(settings, voice)
    return f"{name} ({voice.gettext('limits entered by the user')})" if settings.own_rules else name


def limit_rows(result: ProjectResult, voice: Voice) -> list[LimitRow]:
    if (rules := result.project.own_rules) is None:
        return []
    rows = []
    for element in dict.fromkeys(assembly.element for assembly in result.assemblies):
        entered = getattr(rules.limits, element.key).as_data()
        limits = (Limit(wording.limit_text(getattr(element, key), voice), key in entered) for key in _COLUMNS)
        rows.append(LimitRow(element.name(voice.language), tuple(limits)))
    return rows
