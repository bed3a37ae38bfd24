"""A set's limits beside the built-in ones, as the page shows them."""

from dataclasses import dataclass

from django.utils.translation import gettext

from envelope.engine.document import RuleSet
from envelope.engine.rules import Edition, Element
from envelope.web.language import voice
from projects.rule_sets.inputs import COLUMNS


@dataclass(frozen=True)
class Cell:
    path: str
    built_in: str
    changed: bool


@dataclass(frozen=True)
class Row:
    key: str
    name: str
    cells: list[Cell]
    warnings: list[str]


def rows_of(edition: Edition) -> list[Row]:
    return [_row(edition.elements[key], built_in) for key, built_in in edition.built_in.elements.items()]


def changed_count(rules: RuleSet) -> int:
    return sum(cell.changed for row in rows_of(rules.edition) for cell in row.cells)


def _row(element: Element, built_in: Element) -> Row:
    cells = [
        Cell(
            f"rules.limits.{element.key}.{column}",
            _figure(getattr(built_in, column)),
            _differs(element, built_in, column),
        )
        for column in COLUMNS
    ]
    return Row(element.key, element.name(voice().language), cells, _warnings(element))


def _differs(element: Element, built_in: Element, column: str) -> bool:
    return bool(getattr(element, column) != getattr(built_in, column))


def _figure(limit: float | None) -> str:
    return "–" if limit is None else voice().fixed(limit, 2)


def _warnings(element: Element) -> list[str]:
    recommended = (element.recommended_heavy, element.recommended_light)
    warnings = []
    if max(recommended) > element.required:
        warnings.append(gettext("A recommended value is laxer than the required one."))
    if element.passive_max is not None and element.passive_max > min(element.required, *recommended):
        warnings.append(gettext("The passive-house value is laxer than a value before it."))
    return warnings
