"""The summary, and the workbook as a whole."""

from collections.abc import Iterator
from dataclasses import replace

from django.utils.translation import gettext

from envelope import wording
from envelope.engine import AssemblyResult, ProjectResult, assess
from envelope.engine.document import Project
from envelope.web.language import voice
from envelope.web.spreadsheets import Caption, Figure, Paragraph, Sheet, sheet_names, write_xlsx
from envelope.wording import building as whole_envelope
from envelope.wording.figures import R_UNIT, U_UNIT
from envelope.wording.junctions import detail as details
from envelope.wording.moisture.site import site_line
from envelope.wording.outcomes import envelope_outcome, result_outcome
from envelope.wording.rules.edition import limit_title, rules_line
from envelope.wording.titles import with_titles
from projects.exchange.workbook.assembly import VERDICT_COLOURS, Page, Row, assembly_page, check_names
from projects.fields import CachedFields

_WIDTHS = (28, 36, 14, 14, 15, 16, 19, 19, 19, 19)


def write_workbook(project: Project, title: str) -> bytes:
    whole = with_titles(assess(project, CachedFields(), keep_faulty=True), voice())
    results = whole.assemblies
    summary, *names = sheet_names([gettext("Summary"), *(wording.assembly_title(each, voice()) for each in results)])
    pages = [assembly_page(result, name) for result, name in zip(results, names, strict=True)]
    columns = {
        "r_total": f"RT [{R_UNIT}]",
        "u": f"U [{U_UNIT}]",
        "u_required": limit_title(project.edition, "required", voice()),
        "u_recommended": limit_title(project.edition, "recommended", voice()),
        **check_names(*results),
    }
    notes = (
        gettext("R, RT and U of plain layers follow the thicknesses and λ on each sheet. Stated values do not."),
        gettext("The verdicts hold for the values as exported. After a change, assess the assembly again in Envelope."),
    )
    site = [site_line(project.site, voice())] if project.site else []
    rows: list[Row] = [
        [Paragraph(" · ".join([*site, rules_line(project, voice())]))],
        [],
        [*map(Caption, [gettext("Assembly"), gettext("Element"), *columns.values()])],
        *(_summary_row(result, page, list(columns)) for result, page in zip(results, pages, strict=True)),
        *_stated_rows(whole),
        [],
    ]
    rows.extend([Paragraph(note)] for note in notes)
    sheet = Sheet(summary, [Paragraph(title)], rows, widths=_WIDTHS, colours=VERDICT_COLOURS)
    return write_xlsx(sheet, *(page.sheet for page in pages))


def _stated_rows(result: ProjectResult) -> Iterator[Row]:
    """The junctions, the envelope and the verdict on it all. No formula reaches these."""
    speaker = voice()
    if result.details:
        headings = (gettext("Junctions"), "", "", "ψ, χ", "", "", gettext("Thermal transmittance"))
        yield []
        yield [*map(Caption, (*headings, gettext("Inside surface temperature")))]
    for each in result.details:
        value, figure = each.chi if each.drawn.is_3d else each.psi, details.headline(each, speaker)
        lines = details.detail_lines(each, speaker)
        stated = Figure(value) if value is not None and each.flanking_coupling else None
        names = details.detail_title(each.detail, speaker), f"{figure.label} [{figure.note}]"
        yield [*names, None, stated, None, None, *(f"{line.sign} {line.word}" for line in lines)]
    if envelope := result.whole_envelope:
        figures = (None if u is None else Figure(u) for u in (envelope.u_mean, envelope.u_mean_reference))
        outcome, title = envelope_outcome(envelope, speaker), speaker.gettext(whole_envelope.TITLE)
        yield []
        yield [title, f"Uem, Uem,R [{U_UNIT}]", None, *figures, None, f"{outcome.sign} {outcome.word}"]
    if overall := result_outcome(result, speaker):
        yield []
        for line in (Caption(gettext("As exported")), *map(Paragraph, overall.lines)):
            yield [line]


def _summary_row(result: AssemblyResult, page: Page, keys: list[str]) -> Row:
    names = [wording.assembly_title(result, voice()), result.element.name(voice().language)]
    return [*names, *(_reference(page, key) for key in keys)]


def _reference(page: Page, key: str) -> Figure | None:
    if key not in page.figures:
        return None
    address, figure = page.figures[key]
    quoted = page.sheet.name.replace("'", "''")
    return replace(figure, formula=f"='{quoted}'!{address}", bold=key == "u")
