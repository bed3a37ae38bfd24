"""The files that can be made of a project's result, in the active language."""

from collections.abc import Callable
from typing import NamedTuple

from django.template.loader import render_to_string
from django.utils.translation import gettext

from envelope.engine import ProjectResult
from envelope.web.language import voice
from projects.variants.comparison import compare
from reports.content.layer_table import layer_table
from reports.content.own_limits import limit_rows
from reports.exports import dxf_in_child, word_in_child
from reports.options import ReportOptions
from reports.pdf import Progress, print_in_child
from reports.report import booklet_of, page_context, part_count, report_contents, report_title, write_report


class Printout(NamedTuple):
    title: Callable[[ProjectResult], str]
    write: Callable[[ProjectResult, ReportOptions, Progress | None], bytes]
    parts: Callable[[ProjectResult, ReportOptions], int]  # what its progress counts up to
    extension: str = "pdf"


def _comparison_title(result: ProjectResult) -> str:
    return " – ".join(filter(None, [result.project.name, gettext("Comparison of variants")]))


def _write_report(result: ProjectResult, options: ReportOptions, progress: Progress | None) -> bytes:
    return write_report(result, progress, options=options)


def _write_comparison(result: ProjectResult, options: ReportOptions, progress: Progress | None) -> bytes:
    context = page_context(result, options) | {
        "kicker": gettext("Comparison of variants"),
        "comparison": compare(result.assemblies, voice()),
        "values": {"rows": limit_rows(result, voice())},
    }
    booklet = booklet_of(result, _comparison_title(result), "css/report-variants.css", options=options)
    return print_in_child(booklet, [render_to_string("reports/variants.html", context)], progress)


def _schedule_title(result: ProjectResult) -> str:
    return " – ".join(filter(None, [result.project.name, gettext("Schedule of build-ups")]))


def _write_schedule(result: ProjectResult, options: ReportOptions, progress: Progress | None) -> bytes:
    contents = report_contents(result, options)
    context = page_context(result, options) | {
        "entries": [(each, each.tell(layer_table)) for each in contents.assemblies],
        "most_pages": 1,
    }
    booklet = booklet_of(result, _schedule_title(result), "css/report-schedule.css", options=options)
    return print_in_child(booklet, [render_to_string("reports/schedule.html", context)], progress)


def _write_word(result: ProjectResult, options: ReportOptions, progress: Progress | None) -> bytes:
    return write_report(result, progress, word_in_child, options)


def _drawing_title(result: ProjectResult) -> str:
    return " – ".join(filter(None, [result.project.name, gettext("Build-ups")]))


def _write_drawing(result: ProjectResult, options: ReportOptions, progress: Progress | None) -> bytes:
    return dxf_in_child(result)


def _one_part(result: ProjectResult, options: ReportOptions) -> int:
    return 1


PRINTOUTS = {
    "report": Printout(report_title, _write_report, part_count),
    "variants": Printout(_comparison_title, _write_comparison, _one_part),
    "schedule": Printout(_schedule_title, _write_schedule, _one_part),
    "docx": Printout(report_title, _write_word, part_count, "docx"),
    "dxf": Printout(_drawing_title, _write_drawing, _one_part, "dxf"),
}
