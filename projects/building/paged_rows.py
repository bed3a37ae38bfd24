"""The two tables of rows, a page at a time, so that a keystroke costs about the same in any envelope."""

from dataclasses import replace

from django.core.paginator import Paginator

from envelope.engine.building import EnvelopeResult
from envelope.web.language import voice
from envelope.web.live.inputs import Data
from envelope.web.live.scope import Scope
from envelope.wording import building as words

ROWS_A_PAGE = 30
VIEW_KEYS = ("surfaces", "junctions", "choosing")  # the page of each table, and the row whose menus are open
_MOST_OPTIONS = 50  # a longer menu is drawn only for the row that asks for it


def page_of(position: int) -> str:
    return str(position // ROWS_A_PAGE + 1) if position >= ROWS_A_PAGE else ""


def paged_rows(result: EnvelopeResult, scope: Scope, view: dict[str, str]) -> Data:
    speaker = voice()
    surface_page, surfaces = _page("surfaces", result.surfaces, scope, view)
    junction_page, junctions = _page("junctions", result.junctions, scope, view)
    for each in surfaces:
        each |= {"title": words.surface_title(each["row"], speaker), "note": words.factor_note(each["row"], speaker)}
    for each in junctions:
        each["title"] = words.title_of(each["row"], speaker)
    return {"surfaces": surfaces, "surface_page": surface_page, "junctions": junctions, "junction_page": junction_page}


def _page(key: str, rows: tuple[object, ...], scope: Scope, view: dict[str, str]) -> tuple[object, list[Data]]:
    page = Paginator(range(len(rows)), ROWS_A_PAGE).get_page(view[key])
    stored = [scope.data[key][position] for position in page]
    # An input finds its row by id, which is slow among a thousand.
    near = replace(scope, data={**scope.data, key: stored})
    menus = {
        shape.partition(".")[2]: {choice.value: choice.label for choice in spec.options()}
        for shape, spec in scope.table.items()
        if shape.startswith(f"{key}.") and spec.kind == "choice"
    }

    def folded(at: Scope, row: Data) -> Data:
        """By input: the label of what is chosen, where its menu is not drawn."""
        long = (
            {}
            if view["choosing"] == at.path
            else {name: menu for name, menu in menus.items() if len(menu) > _MOST_OPTIONS}
        )
        return {name: menu.get(row.get(name), menu[None]) for name, menu in long.items()}

    return page, [
        {"row": rows[position], "at": at, "number": str(position + 1), "folded": folded(at, row)}
        for position, at, row in zip(page, near.each(key), stored, strict=True)
    ]
