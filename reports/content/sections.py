"""The report's sections, in order. Each is a template in reports/sections/ and a function that gives its context.

A function returns None where its section does not apply. Every template also sees `project` and `chapters`, and
those of an assembly see `chapter` and its `result`.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple, TypeVar

from envelope import drawing, wording
from envelope.engine import ProjectResult
from envelope.engine.verdicts import Verdict
from envelope.voice import gettext_noop as _
from envelope.web.language import voice
from envelope.wording.assembly.conclusion import reservations
from envelope.wording.moisture.year import course_facts
from envelope.wording.outcomes import result_outcome
from envelope.wording.worked.blocks import Block, Note, ReportSection, Table, Topic
from reports.content.chapter import AssemblyChapter
from reports.content.fields import field_page
from reports.content.layer_table import layer_table
from reports.content.methods import has_summer, methods_used
from reports.content.omissions import omissions
from reports.content.own_limits import further_limits, limit_rows
from reports.content.working import condensed, months_across

Subject = TypeVar("Subject")
Context = dict[str, object] | None
Sections = Mapping[str, Callable[[Subject], Context]]

_WAVE_HEIGHT = 100


class Section(NamedTuple):
    template: str
    values: dict[str, object]


def filled(sections: Sections[Subject], subject: Subject) -> list[Section]:
    contexts = {name: context(subject) for name, context in sections.items()}
    return [Section(f"reports/sections/{name}.html", values) for name, values in contexts.items() if values is not None]


def _always(subject: object) -> Context:
    return {}


def _outcome(result: ProjectResult) -> Context:
    """A lone chapter has its own conclusion."""
    is_alone = len(result.assemblies) + len(result.details) + bool(result.whole_envelope) < 2
    return None if is_alone else {"outcome": result_outcome(result, voice())}


def _own_limits(result: ProjectResult) -> Context:
    if not (edition := result.project.edition).is_own:
        return None
    rows, further = limit_rows(result, voice()), further_limits(edition, voice())
    return {"rows": rows, "further": further} if rows or further else None


def _opening(chapter: AssemblyChapter) -> Context:
    return {"drawing": chapter.tell(drawing.opening_svg)} if chapter.result.opening else None


def _drawings(chapter: AssemblyChapter) -> Context:
    if not chapter.result.transmittance:
        return None
    return {
        "section": chapter.tell(drawing.section_svg),
        "framing": chapter.tell(drawing.framing_svg),
        "taper": chapter.tell(drawing.taper_svg),
    }


def _layers(chapter: AssemblyChapter) -> Context:
    return {"table": chapter.tell(layer_table)} if chapter.result.layers and not chapter.result.opening else None


def _conditions(chapter: AssemblyChapter) -> Context:
    return {} if chapter.result.transmittance else None


def _calculation(chapter: AssemblyChapter) -> Context:
    topics = [(each.title, list(condensed(each.blocks))) for each in _topics(chapter, "calculation")]
    return {"topics": [(title, blocks) for title, blocks in topics if blocks]} if topics else None


def _topics(chapter: AssemblyChapter, section: ReportSection) -> list[Topic]:
    return [topic for topic in chapter.solution if topic.printed_in == section]


def _working(chapter: AssemblyChapter, section: ReportSection) -> list[Block]:
    return [block for topic in _topics(chapter, section) for block in condensed(topic.blocks)]


def _year(chapter: AssemblyChapter) -> Context:
    year, working = chapter.result.monthly, _working(chapter, "year")
    if not (working or chapter.months):
        return None
    months = None if chapter.months_printed_in else chapter.months
    return {
        "months": months_across(months.table, chapter.voice) if months else None,
        "working": working,
        "facts": tuple(course_facts(year, chapter.voice)) if year else (),
        "chart": chapter.tell(drawing.year_svg) if year and year.wettest else "",
    }


def _summer(chapter: AssemblyChapter) -> Context:
    if not has_summer(chapter.result) or not (working := _working(chapter, "summer")):
        return None
    return {
        # The table of layers already has each R, ρ, c and d.
        "working": [Note(block.caption) if isinstance(block, Table) else block for block in working],
        "wave": drawing.wave_svg(chapter.result, chapter.voice, height=_WAVE_HEIGHT),
    }


def _contact(chapter: AssemblyChapter) -> Context:
    return {"working": working} if (working := _working(chapter, "contact")) else None


def _soil(chapter: AssemblyChapter) -> Context:
    return {"working": working} if (working := _working(chapter, "soil")) else None


def _fields(chapter: AssemblyChapter) -> Context:
    pages = [field_page(chapter, solved) for solved in chapter.result.solved_fields]
    return {"pages": pages} if pages else None


def _checks(chapter: AssemblyChapter) -> Context:
    if not chapter.is_calculated:
        return None
    remarks = [finding.say(chapter.voice) for finding in chapter.result.remarks]
    return {"level": chapter.tell(wording.level_line), "remarks": remarks}


def _charts(chapter: AssemblyChapter) -> Context:
    if not chapter.is_calculated:
        return None
    # The Czech for “limits” names the customary levels.
    has_own_names = any(chapter.result.edition.level_names)
    caption = _("U and its levels in W/(m²·K)") if has_own_names else _("U and its limits in W/(m²·K)")
    return {
        "scale": chapter.tell(drawing.u_scale_svg),
        "scale_caption": chapter.voice.gettext(caption),
        "pressure": chapter.tell(drawing.pressure_svg),
    }


def _conclusion(chapter: AssemblyChapter) -> Context:
    verdict = chapter.result.verdict
    is_open = any(check in chapter.unassessed for check in chapter.listed_checks)
    if verdict is Verdict.PASS and (is_open or reservations(chapter.result, chapter.voice)):
        verdict = Verdict.NOT_ASSESSED  # green would vouch for the open check above it, or hide the reservation
    return {"sentence": chapter.tell(wording.conclusion), "verdict": verdict}


def _methods(result: ProjectResult) -> Context:
    return {"methods": methods} if (methods := methods_used(result, voice())) else None


def _not_assessed(result: ProjectResult) -> Context:
    return {"omissions": omissions(result, voice())}


OPENING: Sections[ProjectResult] = {
    "identification": _always,
    "glance": _always,
    "outcome": _outcome,
    "own_limits": _own_limits,
}
WORKINGS: Sections[AssemblyChapter] = {
    "opening": _opening,
    "drawings": _drawings,
    "layers": _layers,
    "conditions": _conditions,
    "calculation": _calculation,
    "year": _year,
    "summer": _summer,
    "contact": _contact,
    "soil": _soil,
    "fields": _fields,
}
# Kept on one page, so that a conclusion is never read apart from its checks.
VERDICT: Sections[AssemblyChapter] = {"checks": _checks, "charts": _charts, "conclusion": _conclusion}
CLOSING: Sections[ProjectResult] = {"methods": _methods, "not_assessed": _not_assessed, "signature": _always}
