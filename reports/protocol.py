"""The report on a project, in the active language."""

from collections.abc import Iterator
from importlib.metadata import version
from itertools import chain
from typing import Any

from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.formats import date_format
from django.utils.translation import gettext, pgettext

from envelope import wording
from envelope.engine import ProjectResult
from envelope.engine.document import dump
from envelope.engine.document.embedded import ATTACHMENT_NAME
from envelope.web.language import voice
from reports import sections
from reports.chapter import Chapter
from reports.own_limits import rules_line
from reports.pdf import Booklet, Printer, Progress, print_in_child

STYLESHEETS = ("css/report.css",)
PROGRAM = f"Envelope {version('envelope-thermal')}"


def write_report(result: ProjectResult, progress: Progress | None = None, printer: Printer = print_in_child) -> bytes:
    """The PDF, with the project that it prints attached. `progress` counts up to `part_count`."""
    return printer(booklet_of(result, report_title(result)), report_parts(result), progress)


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


def page_context(result: ProjectResult) -> dict[str, Any]:
    """What the title block and the running header and footer say."""
    return {
        "language": voice().language,
        "project": result.project,
        "rules": wording.rules_name(result.project, voice()),
        "program": PROGRAM,
        "date": date_format(timezone.localdate(), pgettext("date format", "j F Y")),
    }


def report_title(result: ProjectResult) -> str:
    only = wording.assembly_title(result.assemblies[0], voice()) if len(result.assemblies) == 1 else None
    return " – ".join(filter(None, [result.project.name, only])) or gettext("Thermal assessment")


def file_name(result: ProjectResult) -> str:
    return f"{report_title(result)}.pdf"


def part_count(result: ProjectResult) -> int:
    return len(result.assemblies) + 2 if len(result.assemblies) > 1 else 1


def report_parts(result: ProjectResult) -> Iterator[str]:
    """The HTML of each part. A report on one assembly is a single part, so that it runs on without half-empty pages."""
    several = len(result.assemblies) > 1
    chapters = [
        Chapter(assembly, voice(), number if several else None) for number, assembly in enumerate(result.assemblies, 1)
    ]
    shared = page_context(result) | {"chapters": chapters}
    opening = {"opening": sections.filled(sections.OPENING, result)}
    closing = {"closing": sections.filled(sections.CLOSING, result)}
    assemblies = map(_chapter_context, chapters)
    parts = chain([opening], assemblies, [closing]) if several else [opening | next(assemblies, {}) | closing]
    return (render_to_string("reports/report.html", shared | part) for part in parts)


def _chapter_context(chapter: Chapter) -> dict[str, Any]:
    return {
        "chapter": chapter,
        "result": chapter.result,
        "workings": sections.filled(sections.WORKINGS, chapter),
        "verdict": sections.filled(sections.VERDICT, chapter),
    }
