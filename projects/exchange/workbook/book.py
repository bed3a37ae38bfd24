"""The summary, and the workbook as a whole."""

from dataclasses import replace

from django.utils.translation import gettext

from envelope import wording
from envelope.engine import AssemblyResult
from envelope.engine.document import Project
from envelope.web.language import voice
from envelope.web.spreadsheets import Caption, Figure, Paragraph, Sheet, sheet_names, write_xlsx
from envelope.wording.figures import R_UNIT, U_UNIT
from projects.exchange.workbook.assembly import VERDICT_COLOURS, Page, Row, assembly_page, check_names
from projects.fields import assess_cached

_WIDTHS = (28, 36, 14, 14, 15, 16, 19, 19, 19)


def write_workbook(project: Project, title: str) -> bytes:
    results = [assess_cached(assembly, project) for assembly in project.assemblies]
    summary, *names = sheet_names([gettext("Summary"), *(wording.assembly_title(each, voice()) for each in results)])
    pages = [assembly_page(result, name) for result, name in zip(results, names, strict=True)]
    columns = {
        "r_total": f"RT [{R_UNIT}]",
        "u": f"U [{U_UNIT}]",
        "u_required": gettext("Required U"),
        "u_recommended": gettext("Recommended U"),
        **check_names(),
    }
    notes = (
        gettext("R, RT and U of plain layers follow the thicknesses and λ on each sheet. Stated values do not."),
        gettext("The verdicts hold for the values as exported. After a change, assess the assembly again in Envelope."),
    )
    rows: list[Row] = [
        [Paragraph(wording.rules_name(project, voice()))],
        [],
        [*map(Caption, [gettext("Assembly"), gettext("Element"), *columns.values()])],
        *(_summary_row(result, page, list(columns)) for result, page in zip(results, pages, strict=True)),
        [],
    ]
    rows.extend([Paragraph(note)] for note in notes)
    sheet = Sheet(summary, [Paragraph(title)], rows, widths=_WIDTHS, colours=VERDICT_COLOURS)
    return write_xlsx(sheet, *(page.sheet for page in pages))


def _summary_row(result: AssemblyResult, page: Page, keys: list[str]) -> Row:
    names = [wording.assembly_title(result, voice()), result.element.name(voice().language)]
    return [*names, *(_reference(page, key) for key in keys)]


def _reference(page: Page, key: str) -> Figure | None:
    if key not in page.figures:
        return None
    address, figure = page.figures[key]
    quoted = page.sheet.name.replace("'", "''")
    return replace(figure, formula=f"='{quoted}'!{address}", bold=key == "u")
