"""The report on a project, in the active language."""

from collections.abc import Iterator
from importlib.metadata import version
from typing import Any

from django.template.loader import render_to_string
from django.utils.translation import gettext

from envelope import wording
from envelope.engine import Project, ProjectResult
from envelope.engine.document import ATTACHMENT_NAME, dump
from envelope.engine.rules import LEVELS
from envelope.web.language import voice
from envelope.wording.junctions.detail import detail_title
from envelope.wording.rules.edition import entered_by, own_level_name, rules_line
from envelope.wording.titles import with_titles
from reports.content import sections
from reports.content.chapter import AssemblyChapter
from reports.content.contents import ReportContents
from reports.content.details import DetailChapter
from reports.content.title_block import TitleBlock, in_words
from reports.content.whole_envelope import EnvelopeChapter
from reports.options import FULL, ReportOptions
from reports.pdf import Booklet, Printer, Progress, print_in_child
from reports.styles import STYLES, Part, Style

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
    booklet = booklet_of(result, report_title(result), *STYLES[options.style].stylesheets, options=options)
    return printer(booklet, report_parts(result, options), progress)


def booklet_of(result: ProjectResult, title: str, *further_stylesheets: str, options: ReportOptions = FULL) -> Booklet:
    return Booklet(
        title=title,
        language=voice().language,
        author=TitleBlock(result.project.identification, options).author,
        subject=f"{gettext('Thermal assessment')}, {rules_line(result.project, voice())}",
        creator=PROGRAM,
        page_label=gettext("Page %(page)s of %(pages)s"),
        stylesheets=(*STYLESHEETS, *further_stylesheets),
        attachments={ATTACHMENT_NAME: dump(result.project)},
    )


def page_context(result: ProjectResult, options: ReportOptions) -> dict[str, Any]:
    """What the title block and the running header and footer say."""
    own = result.project.own_rules
    edition, title_block = result.project.edition, TitleBlock(result.project.identification, options)
    return {
        "language": voice().language,
        "project": result.project,
        "rules": wording.rules_name(result.project, voice()),
        "entered_by": entered_by(result.project, voice()),
        "entered_by_name": own
        and (own.entered_by or "").removesuffix("."),  # it ends a sentence, and s.r.o. has its stop
        "level_names": {level: own_level_name(edition, level, voice()) for level in LEVELS},
        "replaced_on": edition.replaced_on and in_words(edition.replaced_on),
        "program": PROGRAM,
        "options": options,
        "title_block": title_block,
        "date": title_block.date,
    }


def report_title(result: ProjectResult) -> str:
    titles = [wording.assembly_title(each, voice()) for each in result.assemblies]
    titles += [detail_title(each.detail, voice()) for each in result.details]
    only = titles[0] if len(titles) == 1 and not result.whole_envelope else None
    return " – ".join(filter(None, [result.project.name, only])) or gettext("Thermal assessment")


def file_name(result: ProjectResult) -> str:
    return f"{report_title(result)}.pdf"


def chapter_count(project: Project) -> int:
    return len(project.assemblies) + len(project.details) + bool(project.whole_envelope)


def part_count(result: ProjectResult, options: ReportOptions = FULL) -> int:
    return len(STYLES[options.style].parts(ReportContents(result, voice(), options)))


def report_parts(result: ProjectResult, options: ReportOptions = FULL) -> Iterator[str]:
    """The HTML of each part."""
    contents, style = report_contents(result, options), STYLES[options.style]
    shared = page_context(result, options) | {"contents": contents}
    return (
        render_to_string("reports/report.html", shared | _part_context(part, style, contents))
        for part in style.parts(contents)
    )


def report_contents(result: ProjectResult, options: ReportOptions) -> ReportContents:
    return ReportContents(with_titles(result, voice()), voice(), options)


def _part_context(part: Part, style: Style, contents: ReportContents) -> dict[str, Any]:
    context: dict[str, Any] = {
        "opening": sections.filled(part.opening, sections.OF_THE_PROJECT, contents),
        "closing": sections.filled(part.closing, sections.OF_THE_PROJECT, contents),
        "most_pages": part.most_pages,
    }
    match part.chapter:
        case AssemblyChapter() as chapter:
            context["chapter"], context["result"] = chapter, chapter.result
            context["workings"] = sections.filled(style.workings, sections.OF_AN_ASSEMBLY, chapter)
            context["verdict"] = sections.filled(style.verdict, sections.OF_AN_ASSEMBLY, chapter)
        case DetailChapter():
            context["detail"] = part.chapter
        case EnvelopeChapter():
            context["whole"] = part.chapter
    return context
