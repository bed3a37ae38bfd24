"""The report on a project, in the active language."""

from collections.abc import Iterator
from dataclasses import replace
from importlib.metadata import version
from itertools import chain, count, repeat
from typing import Any

from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext, pgettext

from envelope import wording
from envelope.engine import Project, ProjectResult
from envelope.engine.document import ATTACHMENT_NAME, dump
from envelope.engine.rules import LEVELS
from envelope.web.language import voice
from envelope.wording.rules.edition import entered_by, own_level_name, rules_line
from envelope.wording.titles import with_titles
from reports.content import sections
from reports.content.chapter import AssemblyChapter, Months
from reports.content.details import DetailChapter
from reports.content.whole_envelope import EnvelopeChapter
from reports.options import FULL, ReportOptions
from reports.pdf import Booklet, Printer, Progress, print_in_child

STYLESHEETS = ("css/report.css",)
MOST_CHAPTERS_AT_ONCE = 5  # a longer report must not take the printers of the short ones
PROGRAM = f"Envelope {version('envelope-thermal')}"


def write_report(
    result: ProjectResult,
    progress: Progress | None = None,
    printer: Printer = print_in_child,
    options: ReportOptions = FULL,
) -> bytes:
    """The PDF, with the project that it prints attached. `progress` counts up to `part_count`."""
    return printer(booklet_of(result, report_title(result)), report_parts(result, options), progress)


def booklet_of(result: ProjectResult, title: str, *further_stylesheets: str) -> Booklet:
    return Booklet(
        title=title,
        language=voice().language,
        author=result.project.identification.author or "",
        subject=f"{gettext('Thermal assessment')}, {rules_line(result.project, voice())}",
        creator=PROGRAM,
        page_label=gettext("Page %(page)s of %(pages)s"),
        stylesheets=(*STYLESHEETS, *further_stylesheets),
        attachments={ATTACHMENT_NAME: dump(result.project)},
    )


def page_context(result: ProjectResult, options: ReportOptions) -> dict[str, Any]:
    """What the title block and the running header and footer say."""
    own = result.project.own_rules
    edition, in_words = result.project.edition, pgettext("date format", "j F Y")
    return {
        "language": voice().language,
        "project": result.project,
        "rules": wording.rules_name(result.project, voice()),
        "entered_by": entered_by(result.project, voice()),
        "entered_by_name": own
        and (own.entered_by or "").removesuffix("."),  # it ends a sentence, and s.r.o. has its stop
        "level_names": {level: own_level_name(edition, level, voice()) for level in LEVELS},
        "replaced_on": edition.replaced_on and date_format(edition.replaced_on, in_words),
        "program": PROGRAM,
        "options": options,
        "date": date_format(timezone.localdate(), in_words),
    }


def report_title(result: ProjectResult) -> str:
    chapters, details = _chapters(result)
    titles = [each.title for each in chapters] + [each.title for each in details]
    only = titles[0] if len(titles) == 1 and not result.whole_envelope else None
    return " – ".join(filter(None, [result.project.name, only])) or gettext("Thermal assessment")


def file_name(result: ProjectResult) -> str:
    return f"{report_title(result)}.pdf"


def chapter_count(project: Project) -> int:
    return len(project.assemblies) + len(project.details) + bool(project.whole_envelope)


def part_count(result: ProjectResult) -> int:
    return chapters + 2 if (chapters := chapter_count(result.project)) > 1 else 1


def report_parts(result: ProjectResult, options: ReportOptions = FULL) -> Iterator[str]:
    """The HTML of each part. A report of one chapter is a single part, so that it runs on without half-empty pages."""
    result = with_titles(result, voice())
    chapters, details = _chapters(result)
    number = len(chapters) + len(details) + 1 if part_count(result) > 1 else None
    envelopes = [EnvelopeChapter(result.whole_envelope, voice(), number)] if result.whole_envelope else []
    shared = page_context(result, options) | {"chapters": chapters, "details": details, "envelopes": envelopes}
    opening = {"opening": sections.filled(sections.OPENING, result)}
    closing = {"closing": sections.filled(sections.CLOSING, result)}
    body: Iterator[dict[str, Any]] = chain(
        map(_chapter_context, _sharing_months(chapters)),
        ({"detail": each} for each in details),
        ({"whole": each} for each in envelopes),
    )
    parts = chain([opening], body, [closing]) if part_count(result) > 1 else [opening | next(body, {}) | closing]
    return (render_to_string("reports/report.html", shared | part) for part in parts)


def _chapters(result: ProjectResult) -> tuple[list[AssemblyChapter], list[DetailChapter]]:
    """Details are numbered on from the assemblies. A lone chapter has no number."""
    numbers = count(1) if chapter_count(result.project) > 1 else repeat(None)
    chapters = [AssemblyChapter(each, voice(), next(numbers)) for each in result.assemblies]
    return chapters, [DetailChapter(each, voice(), next(numbers)) for each in result.details]


def _sharing_months(chapters: list[AssemblyChapter]) -> Iterator[AssemblyChapter]:
    """The first chapter with a table of months prints it, and later ones refer to it."""
    first: dict[Months | None, int | None] = {}
    for chapter in chapters:
        number = first.setdefault(chapter.months, chapter.number)
        yield replace(chapter, months_printed_in=number) if chapter.months and number != chapter.number else chapter


def _chapter_context(chapter: AssemblyChapter) -> dict[str, Any]:
    return {
        "chapter": chapter,
        "result": chapter.result,
        "workings": sections.filled(sections.WORKINGS, chapter),
        "verdict": sections.filled(sections.VERDICT, chapter),
    }
