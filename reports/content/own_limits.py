"""What an own rule set enters: its rows of U that the report's assemblies use, and every other limit that it states."""

from typing import NamedTuple

from envelope.engine import ProjectResult
from envelope.engine.rules import Edition
from envelope.voice import Voice
from envelope.wording.figures import limit_text, with_unit
from envelope.wording.rules.limits import NAMED_LIMITS

_COLUMNS = ("required", "recommended_heavy", "recommended_light", "passive_max")


class Limit(NamedTuple):
    text: str
    entered: bool  # or else taken over from the built-in edition


class LimitRow(NamedTuple):
    element: str
    limits: tuple[Limit, ...]


class FurtherLimit(NamedTuple):
    title: str
    entered: str
    built_in: str


def limit_rows(result: ProjectResult, voice: Voice) -> list[LimitRow]:
    edition, rows = result.project.edition, []
    for element in dict.fromkeys(assembly.element for assembly in result.assemblies):
        paths = (f"limits.{element.key}.{column}" for column in _COLUMNS)
        limits = (Limit(limit_text(edition.value_at(path), voice), edition.is_entered(path)) for path in paths)
        rows.append(LimitRow(element.name(voice.language), tuple(limits)))
    return rows


def further_limits(edition: Edition, voice: Voice) -> list[FurtherLimit]:
    return [
        FurtherLimit(
            each.title(edition, voice),
            *(with_unit(each.figure(one, voice), each.unit) for one in (edition, edition.built_in)),
        )
        for each in NAMED_LIMITS
        if edition.is_entered(each.path)
    ]
