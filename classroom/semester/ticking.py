"""A checklist against a survey. Only a pass ticks an item, and an item that waits for a field costs nothing yet."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Literal

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from classroom.authoring.checklist_names import item_name
from classroom.semester.survey import Part, Survey, grouped_own_values
from classroom.tasks.checklist import Item, ItemKind
from classroom.tasks.document import Task
from envelope.engine.verdicts import Verdict
from envelope.web.language import voice
from envelope.wording.lines import verdict_word
from projects.contents import HEADINGS

State = Literal["met", "unmet", "waits"]

_ASSEMBLIES = tuple(HEADINGS)
_LEVELS = (None, "none", "required", "recommended", "passive")
_IDENTIFICATION = {"building": _("Building"), "address": _("Address"), "author": _("Author")}


@dataclass(frozen=True)
class Tick:
    state: State
    reasons: Sequence[str] = ()  # why it is not met
    own_values: dict[str, list[str]] = field(default_factory=dict)  # that it rests on, with the parts' titles


@dataclass(frozen=True)
class Line:
    name: str
    weight: float
    tick: Tick | None  # None without a project


@dataclass(frozen=True)
class Ticked:
    lines: list[Line]

    @property
    def met(self) -> list[Line]:
        return [line for line in self.lines if line.tick and line.tick.state == "met"]

    @property
    def waits(self) -> bool:
        return any(line.tick is None or line.tick.state == "waits" for line in self.lines)

    def proposed(self, out_of: float) -> float | None:
        """None while any item waits, and for an empty checklist."""
        return None if self.waits or not self.lines else self._share(self.met, out_of)

    def on_own_values(self, out_of: float) -> float:
        """The part of the proposed mark that the teacher should look at."""
        doubted = [line for line in self.met if line.tick and line.tick.own_values]
        return self._share(doubted, out_of) if doubted else 0

    def _share(self, lines: Sequence[Line], out_of: float) -> float:
        return round(out_of * sum(line.weight for line in lines) / sum(line.weight for line in self.lines), 2)


def ticked(task: Task, survey: Survey | None) -> Ticked:
    edition = task.settings.edition
    return Ticked(
        [
            Line(item_name(item, edition), item.weight, _RULES[item.kind](item, survey) if survey else None)
            for item in task.checklist
        ]
    )


def _enough(kind: str, item: Item, survey: Survey) -> Tick:
    """Copies count once."""
    parts = survey.of_kind(kind)
    done = {part.content for part in parts if part.is_calculated}
    if len(done) >= item.count:
        return Tick("met")
    if len(done | {part.content for part in parts if part.awaits_field}) >= item.count:
        return Tick("waits")
    reasons = [gettext("The project has %(count)s.") % {"count": len(done)}]
    reasons += [gettext("%(part)s: no result") % {"part": part.title} for part in parts if not part.is_calculated]
    if len(done) < sum(part.is_calculated for part in parts):
        reasons.append(gettext("Copies count once."))
    return Tick("unmet", reasons)


def _every(parts: Sequence[Part], objection: Callable[[Part], str], *subjects: str) -> Tick:
    if not parts:
        return Tick("unmet", [gettext("The project has nothing to check for this.")])
    objections = [(part, said) for part in parts if (said := objection(part))]
    if reasons := [f"{part.title}: {said}" for part, said in objections if not part.awaits_field]:
        return Tick("unmet", reasons)
    return Tick("waits") if objections else Tick("met", own_values=grouped_own_values(parts, *subjects))


def _unless_passed(check: str, part: Part) -> str:
    verdict = part.verdicts[check]
    return "" if verdict is Verdict.PASS else verdict_word(verdict, voice())


def _all_pass(check: str, subjects: tuple[str, ...], _item: Item, survey: Survey) -> Tick:
    parts = [part for part in survey.parts if check in part.verdicts]
    return _every(parts, partial(_unless_passed, check), *subjects)


def _all_reach_level(item: Item, survey: Survey) -> Tick:
    def objection(part: Part) -> str:
        # The table gives some elements no passive value, and for them the recommended one is the best.
        wanted = "recommended" if item.level == "passive" and not part.has_passive_limit else item.level
        is_short = _LEVELS.index(part.level) < _LEVELS.index(wanted)
        too_high = gettext("U = %(u)s is too high") % {"u": part.figure.figure} if is_short else ""
        return too_high if part.verdicts["u"] is not Verdict.NOT_ASSESSED else _unless_passed("u", part)

    return _every(survey.of_kind(*_ASSEMBLIES), objection, "heat")


def _of_envelope(objection: Callable[[Item, Survey, Part], str], item: Item, survey: Survey) -> Tick:
    """A mean U of the one good wall would pass, so each of these items needs the envelope to be whole."""
    if not (found := survey.of_kind("envelope")):
        return Tick("unmet", [gettext("The project has no whole envelope.")])
    if lacking := [str(name) for position, name in HEADINGS.items() if position not in survey.enclosing]:
        return Tick("unmet", [gettext("The envelope lacks: %(what)s") % {"what": ", ".join(lacking).lower()}])
    tick = _every(found, partial(objection, item, survey))
    if tick.state != "met" or item.kind == "envelope":
        return Tick(tick.state, tick.reasons)
    return Tick("met", own_values=grouped_own_values(survey.of_kind(*_ASSEMBLIES, "junction", "envelope"), "heat"))


def _unless_calculated(_item: Item, _survey: Survey, envelope: Part) -> str:
    return "" if envelope.is_calculated else verdict_word(Verdict.NOT_ASSESSED, voice())


def _unless_within_reference(_item: Item, _survey: Survey, envelope: Part) -> str:
    return _unless_passed("mean_u", envelope)


def _unless_in_class(item: Item, survey: Survey, _envelope: Part) -> str:
    if survey.energy_class is None:
        return verdict_word(Verdict.NOT_ASSESSED, voice())
    return (
        "" if survey.energy_class <= item.energy_class else gettext("class %(class)s") % {"class": survey.energy_class}
    )


def _has_site(_item: Item, survey: Survey) -> Tick:
    return Tick("met") if survey.has_own_site else Tick("unmet", [gettext("Choose it in the project’s settings.")])


def _is_identified(_item: Item, survey: Survey) -> Tick:
    lacking = [str(name).lower() for key, name in _IDENTIFICATION.items() if key not in survey.identified]
    return (
        Tick("unmet", [gettext("Not filled in: %(what)s") % {"what": ", ".join(lacking)}]) if lacking else Tick("met")
    )


_RULES: dict[ItemKind, Callable[[Item, Survey], Tick]] = {
    "walls": partial(_enough, "wall"),
    "roofs": partial(_enough, "roof"),
    "floors": partial(_enough, "floor"),
    "openings": partial(_enough, "opening"),
    "u": _all_reach_level,
    "surface": partial(_all_pass, "f_rsi", ("moisture",)),
    "condensation": partial(_all_pass, "condensation", ("moisture",)),
    "junctions": partial(_enough, "junction"),
    "junctions_pass": partial(_all_pass, "junction", ("moisture",)),
    "envelope": partial(_of_envelope, _unless_calculated),
    "mean_u": partial(_of_envelope, _unless_within_reference),
    "energy_class": partial(_of_envelope, _unless_in_class),
    "site": _has_site,
    "identification": _is_identified,
}
