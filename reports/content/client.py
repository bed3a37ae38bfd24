"""The result for someone who is no engineer. Each answer is one of the checks, asked as a question."""

from collections.abc import Iterable
from typing import NamedTuple

from envelope import drawing
from envelope.drawing.assembly.losses import losses_svg
from envelope.engine.verdicts import Verdict
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording import CheckLine
from envelope.wording.junctions.detail import DetailLine
from reports.content.chapter import AssemblyChapter
from reports.content.contents import ReportContents
from reports.content.layer_table import layer_table

_MOST_PICTURES = 8  # three pages hold no more; the others get a line each
_MOST_SECTIONS = 2
_QUESTIONS = {
    "u": _("Keeps the heat in"),
    "psi": _("Keeps the heat in"),
    "f_rsi": _("Warm enough against mould"),
    "condensation": _("Copes with damp within"),
    "contact": _("Warm enough underfoot"),
}
_ANSWERS = {Verdict.PASS: _("yes"), Verdict.FAIL: _("no"), Verdict.NOT_ASSESSED: _("not assessed")}
_LEVELS = {
    "required": _("It insulates as well as is required, but less well than is recommended."),
    "recommended": _("It insulates well: it reaches the recommended level."),
    "passive": _("It insulates very well: it reaches the level of a passive house."),
    "none": _("It lets more heat through than is allowed."),
}


class Answer(NamedTuple):
    question: str
    verdict: Verdict
    sign: str
    word: str


class Card(NamedTuple):
    chapter: AssemblyChapter
    picture: str
    section: str  # large and with its temperatures, where there is room
    scale: str  # likewise
    layers: list[tuple[str, str]]  # each with its thickness in mm
    level: str
    answers: list[Answer]


def cards(contents: ReportContents) -> dict[str, object]:
    """What is built, and how good it is. A chapter that is left out loses its picture, and keeps its answers."""
    voice = contents.voice
    pictured = [each for each in contents.assemblies if each.is_printed][:_MOST_PICTURES]
    others = [each for each in contents.assemblies if not any(each is one for one in pictured)]
    return {
        "cards": [
            _card(each, position, has_room=len(pictured) <= _MOST_SECTIONS) for position, each in enumerate(pictured)
        ],
        "others": [(each.title, _answers(each.listed_checks, voice)) for each in others],
        "junctions": [(each.title, _answers(each.listed_checks, voice)) for each in contents.details],
    }


def where_the_heat_goes(contents: ReportContents) -> dict[str, object] | None:
    whole = next(iter(contents.envelopes), None)
    is_shown = whole is not None and whole.is_printed and bool(whole.result.shares)
    losses = "" if is_shown else losses_svg(contents.result.assemblies, contents.voice)
    return {"whole": whole, "is_shown": is_shown, "losses": losses} if whole or losses else None


def _card(chapter: AssemblyChapter, position: int, *, has_room: bool) -> Card:
    result, voice = chapter.result, chapter.voice
    return Card(
        chapter,
        drawing.thumbnail_svg(result, prefix=f"c{position}", voice=voice),
        drawing.section_svg(result, voice, prefix=f"s{position}", interactive=False)
        if has_room and result.design_day
        else "",
        drawing.u_scale_svg(result, voice) if has_room and result.checks.u is not Verdict.NOT_ASSESSED else "",
        [(row.title, row.thickness) for row in chapter.tell(layer_table).rows],
        _level(chapter),
        _answers(chapter.listed_checks, voice),
    )


def _level(chapter: AssemblyChapter) -> str:
    """The plain words speak of the standard's levels, so an own rule set keeps its own line."""
    result = chapter.result
    if result.edition.is_own or any(result.edition.level_names) or result.checks.u is Verdict.NOT_ASSESSED:
        return f"{chapter.level}."
    return chapter.voice.gettext(_LEVELS[(result.checks.u is Verdict.PASS and result.level) or "none"])


def _answers(checks: Iterable[CheckLine | DetailLine], voice: Voice) -> list[Answer]:
    return [
        Answer(voice.gettext(_QUESTIONS[each.name]), each.verdict, each.sign, voice.gettext(_ANSWERS[each.verdict]))
        for each in checks
    ]
