"""The report's sections, in order. Each is a template in reports/sections/ and a function that gives its context.

A function returns None where its section does not apply. Every template also sees `project` and `chapters`, and
those of an assembly see `chapter` and its `result`.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple, TypeVar

from envelope import drawing, wording
from envelope.engine import ProjectResult
from envelope.web.language import voice
from reports.chapter import Chapter
from reports.fields import field_page
from reports.layer_table import layer_table
from reports.methods import methods_used
from reports.omissions import omissions
from reports.own_limits import limit_rows

Subject = TypeVar("Subject")
Context = dict[str, object] | None
Sections = Mapping[str, Callable[[Subject], Context]]

_TOPICS_APART = ("year", "summer", "contact", "ground")


class Section(NamedTuple):
    template: str
    values: dict[str, object]


def filled(sections: Sections[Subject], subject: Subject) -> list[Section]:
    contexts = {name: context(subject) for name, context in sections.items()}
    return [Section(f"reports/sections/{name}.html", values) for name, values in contexts.items() if values is not None]


def _always(subject: object) -> Context:
    return {}


def _own_limits(result: ProjectResult) -> Context:
    return {"rows": rows} if (rows := limit_rows(result, voice())) else None


def _opening(chapter: Chapter) -> Context:
    return {"drawing": chapter.tell(drawing.opening_svg)} if chapter.result.opening else None


def _drawings(chapter: Chapter) -> Context:
    if not chapter.result.transmittance:
        return None
    return {
        "section": chapter.tell(drawing.section_svg),
        "framing": chapter.tell(drawing.framing_svg),
        "taper": chapter.tell(drawing.taper_svg),
    }


def _layers(chapter: Chapter) -> Context:
    return {"table": chapter.tell(layer_table)} if chapter.result.layers and not chapter.result.opening else None


def _conditions(chapter: Chapter) -> Context:
    return {} if chapter.result.transmittance else None


def _calculation(chapter: Chapter) -> Context:
    topics = [topic for topic in chapter.solution if topic.key not in _TOPICS_APART]
    return {"topics": topics} if topics else None


def _topic(chapter: Chapter, key: str, facts: tuple[wording.Fact, ...], **values: object) -> Context:
    """A subject with a section of its own: its results, and then its part of the worked solution."""
    working = [block for topic in chapter.solution if topic.key == key for block in topic.blocks]
    return {"facts": facts, "working": working, **values} if facts or working else None


def _year(chapter: Chapter) -> Context:
    is_wet = chapter.result.monthly and chapter.result.monthly.wettest
    return _topic(
        chapter,
        "year",
        chapter.tell(wording.year_facts),
        chart=chapter.tell(drawing.year_svg) if is_wet else "",
        months=chapter.tell(wording.climate_table),
        source=chapter.tell(wording.climate_source),
    )


def _summer(chapter: Chapter) -> Context:
    return _topic(chapter, "summer", chapter.tell(wording.summer_facts), wave=chapter.tell(drawing.wave_svg))


def _contact(chapter: Chapter) -> Context:
    return _topic(chapter, "contact", chapter.tell(wording.contact_facts))


def _soil(chapter: Chapter) -> Context:
    return _topic(chapter, "ground", chapter.tell(wording.ground_facts))


def _fields(chapter: Chapter) -> Context:
    pages = [field_page(chapter, solved) for solved in chapter.result.solved_fields]
    return {"pages": pages} if pages else None


def _checks(chapter: Chapter) -> Context:
    if not chapter.is_calculated:
        return None
    remarks = [finding.say(chapter.voice) for finding in chapter.result.remarks]
    return {"level": chapter.tell(wording.level_line), "remarks": remarks}


def _charts(chapter: Chapter) -> Context:
    if not chapter.is_calculated:
        return None
    return {"scale": chapter.tell(drawing.u_scale_svg), "pressure": chapter.tell(drawing.pressure_svg)}


def _conclusion(chapter: Chapter) -> Context:
    return {"sentence": chapter.tell(wording.conclusion)}


def _methods(result: ProjectResult) -> Context:
    return {"methods": methods} if (methods := methods_used(result, voice())) else None


def _not_assessed(result: ProjectResult) -> Context:
    return {"omissions": omissions(result, voice())}


OPENING: Sections[ProjectResult] = {"identification": _always, "glance": _always, "own_limits": _own_limits}
WORKINGS: Sections[Chapter] = {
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
VERDICT: Sections[Chapter] = {"checks": _checks, "charts": _charts, "conclusion": _conclusion}
CLOSING: Sections[ProjectResult] = {"methods": _methods, "not_assessed": _not_assessed, "signature": _always}
