"""What the styles are made of. Each section is a template in reports/sections/ and a function that gives its context.

A function returns None where its section does not apply. Every template also sees `project` and `contents`, and
those of an assembly see `chapter` and its `result`.
"""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import NamedTuple, TypeVar

from envelope import drawing, wording
from envelope.voice import gettext_noop as _
from envelope.wording.assembly.figures import condition_facts, transmittance_facts
from envelope.wording.moisture.year import course_facts
from envelope.wording.worked.blocks import Block, Note, ReportSection, Table, Topic
from reports.content import client
from reports.content.cautions import cautions_of, typical_metal
from reports.content.chapter import AssemblyChapter
from reports.content.contents import ReportContents
from reports.content.fields import field_page
from reports.content.layer_table import layer_table
from reports.content.methods import has_summer, methods_used
from reports.content.omissions import omissions
from reports.content.own_limits import further_limits, limit_rows
from reports.content.plan import METHODS
from reports.content.working import condensed, months_across

Subject = TypeVar("Subject")
Context = dict[str, object] | None
Sections = Mapping[str, Callable[[Subject], Context]]

_WAVE_HEIGHT = 100


class Section(NamedTuple):
    template: str
    values: dict[str, object]


def filled(names: Iterable[str], sections: Sections[Subject], subject: Subject) -> list[Section]:
    contexts = {name: sections[name](subject) for name in names}
    return [Section(f"reports/sections/{name}.html", values) for name, values in contexts.items() if values is not None]


def _always(subject: object) -> Context:
    return {}


def _outcome(contents: ReportContents) -> Context:
    return {"outcome": contents.outcome} if contents.outcome else None


def _introduction(contents: ReportContents) -> Context:
    return {"text": text} if (text := contents.project.report.introduction) else None


def _own_conclusion(contents: ReportContents) -> Context:
    """The designer's words never stand without the calculated outcome."""
    text = contents.project.report.conclusion
    return {"text": text, "outcome": contents.outcome} if text else None


def _own_limits(contents: ReportContents) -> Context:
    if not (edition := contents.project.edition).is_own:
        return None
    rows, further = limit_rows(contents.result, contents.voice), further_limits(edition, contents.voice)
    return {"rows": rows, "further": further} if rows or further else None


def _left_out(contents: ReportContents) -> Context:
    if not contents.left_out:
        return None
    return {"titles": [each.title for each in contents.left_out], "cautions": cautions_of(contents.left_out)}


def _cautions(contents: ReportContents) -> Context:
    return {"cautions": cautions} if (cautions := cautions_of(contents.chapters)) else None


def _note(chapter: AssemblyChapter) -> Context:
    return {"text": text, "outcome": chapter.outcome} if (text := chapter.result.assembly.note) else None


def _key_figures(chapter: AssemblyChapter) -> Context:
    result, voice = chapter.result, chapter.voice
    if not (result.transmittance or result.opening):
        return None
    draw = drawing.opening_svg if result.opening else partial(drawing.section_svg, interactive=False)
    facts = (*condition_facts(result, voice), *transmittance_facts(result, voice))
    return {
        "drawing": draw(result, voice, paper=drawing.NARROW),
        "facts": wording.opening_facts(result, voice) or facts,
        "further": (*wording.contact_facts(result, voice)[:2], *wording.ground_facts(result, voice)[1:2]),
        "months": wording.climate_source(result, voice) if result.monthly else "",
        "metal": typical_metal(chapter),
    }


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
    return {"level": chapter.level, "remarks": chapter.remarks}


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


def _methods(contents: ReportContents) -> Context:
    if METHODS in contents.project.report.left_out:
        return None
    is_full = contents.options.style == "full"
    return (
        {"methods": methods}
        if (methods := methods_used(contents.result, contents.voice, with_summer=is_full))
        else None
    )


def _not_assessed(contents: ReportContents) -> Context:
    return {"omissions": omissions(contents.result, contents.voice)}


OF_THE_PROJECT: Sections[ReportContents] = {
    "identification": _always,
    "outcome": _outcome,
    "glance": _always,
    "introduction": _introduction,
    "own_limits": _own_limits,
    "own_conclusion": _own_conclusion,
    "left_out": _left_out,
    "cautions": _cautions,
    "methods": _methods,
    "not_assessed": _not_assessed,
    "colophon": _always,
    "signature": _always,
    "client_cards": client.cards,
    "client_heat": client.where_the_heat_goes,
}
OF_AN_ASSEMBLY: Sections[AssemblyChapter] = {
    "note": _note,
    "key_figures": _key_figures,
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
    "checks": _checks,
    "charts": _charts,
    "conclusion": _always,
}
