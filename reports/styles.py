"""The three styles: which sections each prints, and where a new part of the PDF begins."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from envelope.engine.document import ReportStyle
from reports.content.contents import Chapter, ReportContents

Names = tuple[str, ...]


class Part(NamedTuple):
    """It begins a page, and is laid out on its own."""

    opening: Names = ()
    chapter: Chapter | None = None
    closing: Names = ()
    most_pages: int | None = None  # it is set tighter where that makes it fit


@dataclass(frozen=True)
class Style:
    parts: Callable[[ReportContents], list[Part]]
    stylesheets: Names = ()
    workings: Names = ()  # of an assembly
    verdict: Names = ()  # kept on one page, so that a conclusion is never read apart from its checks


# The outcome precedes all that can be long, so that a failure stands on page one.
_OPENING = ("identification", "outcome", "glance", "introduction", "own_limits")
_SCOPE = ("left_out", "methods", "not_assessed")


def _full(contents: ReportContents) -> list[Part]:
    """A report of one chapter is a single part, so that it runs on without half-empty pages."""
    closing = ("own_conclusion", *_SCOPE, "colophon", "signature")
    if not contents.has_several:
        opening = tuple(name for name in _OPENING if name != "outcome")  # its one row at a glance says as much
        return [Part(opening, next(iter(contents.printed), None), closing)]
    return [Part(_OPENING), *(Part(chapter=each) for each in contents.printed), Part(closing=closing)]


def _brief(contents: ReportContents) -> list[Part]:
    chapters = [Part(chapter=each, most_pages=1) for each in contents.printed]
    closing = (*_SCOPE, "colophon")
    if len(chapters) < 2 and not contents.project.report.conclusion:  # the first page has room for the closing
        return [Part(_OPENING, closing=closing, most_pages=1), *chapters]
    return [Part(_OPENING, most_pages=1), *chapters, Part(closing=("own_conclusion", *closing), most_pages=1)]


def _client(contents: ReportContents) -> list[Part]:
    opening = ("identification", "outcome", "introduction", "client_cards", "client_heat", "own_conclusion")
    return [Part(opening, closing=("cautions", "not_assessed", "colophon"), most_pages=3)]


STYLES: dict[ReportStyle, Style] = {
    "brief": Style(_brief, ("css/report-brief.css",), ("note", "layers", "key_figures"), ("checks", "conclusion")),
    "full": Style(
        _full,
        workings=(
            *("note", "opening", "drawings", "layers", "conditions", "calculation"),
            *("year", "summer", "contact", "soil", "fields"),
        ),
        verdict=("checks", "charts", "conclusion"),
    ),
    "client": Style(_client, ("css/report-client.css",)),
}
