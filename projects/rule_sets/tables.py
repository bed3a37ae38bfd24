"""The limits in force beside the built-in ones, in the groups in which the page shows them."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

from django.utils.translation import gettext

from envelope.engine.rules import LEVELS, Allowance, Edition, Element, FloorDrops, LevelName, LevelNames, TabulatedU
from envelope.web.language import voice
from envelope.wording.figures import WATER_UNIT, limit_text, with_unit
from envelope.wording.rules.edition import level_name
from envelope.wording.rules.limits import NAMED_LIMITS
from projects.rule_sets.inputs import LEVEL_LABELS, level_headings, u_columns

_NAMED = {each.path: each for each in NAMED_LIMITS}
_U_COLUMNS = TabulatedU._fields[1:]
_REACH_OF_U = (
    "prevailing.coolest",
    "prevailing.warmest",
    "prevailing.least",
    "humid_room_over_percent",
    "light_under_kg_m2",
    "steep_over_degrees",
)


@dataclass(frozen=True)
class Cell:
    name: str  # of its input
    built_in: str
    changed: bool


@dataclass(frozen=True)
class Row:
    key: str
    title: str
    cells: list[Cell]
    warnings: list[str]
    spoken: str = ""  # for a screen reader, where the inputs' own labels do not tell their row


@dataclass(frozen=True)
class Table:
    corner: str
    columns: list[str]
    rows: list[Row]


@dataclass(frozen=True)
class Line:
    """A limit that stands alone."""

    title: str
    cell: Cell
    unit: str = ""


def page_tables(edition: Edition) -> dict[str, object]:
    floors = edition.floors
    return {
        "u_table": _u_table(edition),
        "reach_of_u": _lines(edition, *_REACH_OF_U),
        "psi_table": _psi_table(edition),
        "condensate_table": _condensate_table(edition),
        "light_material": _lines(edition, "condensate.light_up_to_kg_m3"),
        "mould": _lines(edition, "mould_from_percent"),
        "surface_factor_changed": _is_changed(edition, "surface_factor"),
        "floors": _lines(edition, *(f"floors.{each}" for each in FloorDrops._fields)),
        "floors_out_of_order": not floors.very_warm < floors.warm < floors.less_warm,
        "from_practice": edition.from_practice,
        "level_names": [_level_line(edition, level) for level in LEVELS],
    }


def changed_count(edition: Edition) -> int:
    of_u = (f"limits.{element}.{column}" for element, column in product(edition.elements, _U_COLUMNS))
    paths = (*of_u, *_NAMED, "surface_factor", *(f"level_names.{level}" for level in LEVELS))
    return sum(_is_changed(edition, path) for path in paths)


def _u_table(edition: Edition) -> Table:
    rows = [
        Row(
            key,
            each.name(voice().language),
            [_cell(edition, f"limits.{key}.{column}") for column in _U_COLUMNS],
            list(_u_warnings(edition, each)),
            spoken=each.name(voice().language),
        )
        for key, each in edition.elements.items()
    ]
    return Table(gettext("Kind of element"), list(u_columns(edition).values()), rows)


def _u_warnings(edition: Edition, element: Element) -> Iterator[str]:
    heavy, light = element.recommended_heavy, element.recommended_light
    if element.is_opening and heavy != light:
        yield gettext("A window or door takes the value for a light construction.")
    yield from _disorder(
        edition, element.required, (light,) if element.is_opening else (heavy, light), element.passive_max
    )


def _psi_table(edition: Edition) -> Table:
    titles = {"construction": gettext("Another construction"), "window": gettext("A window or door")}
    rows = [
        Row(
            f"psi-{key}",
            titles[key],
            [_cell(edition, f"psi.{key}.{level}") for level in LEVELS],
            list(_disorder(edition, psi.required, (psi.recommended,), psi.passive)),
        )
        for key, psi in edition.psi._asdict().items()
    ]
    return Table(gettext("Where a wall meets"), list(level_headings(edition).values()), rows)


def _condensate_table(edition: Edition) -> Table:
    titles = {
        "sensitive": gettext("Sensitive: a warm roof, built-in timber, ETICS or a cladding"),
        "other": gettext("Any other assembly"),
    }
    columns = [
        with_unit(gettext("Fixed amount") + ",", WATER_UNIT),
        with_unit(gettext("Of the layer’s mass") + ",", "%"),
        with_unit(gettext("Of a light material’s mass") + ",", "%"),
    ]
    rows = [
        Row(f"condensate-{key}", title, [_cell(edition, f"condensate.{key}.{each}") for each in Allowance._fields], [])
        for key, title in titles.items()
    ]
    return Table(gettext("Assembly"), columns, rows)


def _lines(edition: Edition, *paths: str) -> list[Line]:
    return [Line(_NAMED[path].title(edition, voice()), _cell(edition, path), _NAMED[path].unit) for path in paths]


def _level_line(edition: Edition, level: LevelName) -> Line:
    path, built_in = f"level_names.{level}", level_name(edition.built_in, level, voice())
    return Line(str(LEVEL_LABELS[level]), Cell(f"rules.{path}", built_in, _is_changed(edition, path)))


def _cell(edition: Edition, path: str) -> Cell:
    base = edition.built_in
    figure = _NAMED[path].figure(base, voice()) if path in _NAMED else limit_text(base.value_at(path), voice())
    return Cell(f"rules.{path}", figure, _is_changed(edition, path))


def _is_changed(edition: Edition, path: str) -> bool:
    return path in edition.entered and bool(edition.value_at(path) != edition.built_in.value_at(path))


def _disorder(
    edition: Edition, required: float, recommended: tuple[float, ...], passive: float | None
) -> Iterator[str]:
    """Czech declines the customary names of the levels, but can only quote others."""
    is_renamed = edition.level_names != LevelNames()

    def laxer(level: LevelName) -> str:
        name = level_name(edition, level, voice())
        return gettext("The level “%(name)s” is laxer than a level before it.") % {"name": name}

    if max(recommended) > required:
        yield laxer("recommended") if is_renamed else gettext("A recommended value is laxer than the required one.")
    if passive is not None and passive > min(required, *recommended):
        yield laxer("passive") if is_renamed else gettext("The passive-house value is laxer than a value before it.")
