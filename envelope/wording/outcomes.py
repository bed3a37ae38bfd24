"""The overall verdict of an assembly, a detail, the envelope and a project. Whatever states one takes it from here."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from envelope.engine import AssemblyResult, ProjectResult
from envelope.engine.building import EnvelopeResult
from envelope.engine.junctions import DetailResult
from envelope.engine.verdicts import Verdict, worst
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording import building
from envelope.wording.assembly.checks import check_titles
from envelope.wording.assembly.conclusion import reservations
from envelope.wording.assembly.names import assembly_title
from envelope.wording.junctions.detail import detail_lines, detail_title
from envelope.wording.lines import VERDICT_SIGNS, verdict_word

_MOST_TITLES = 8
_HEADLINES = {
    Verdict.FAIL: _("The project has checks that fail."),
    Verdict.NOT_ASSESSED: _("No check fails, but the assessment is not complete."),
    Verdict.PASS: _("Every check that was assessed passes."),
}


@dataclass(frozen=True)
class OpenCheck:
    """One that fails or was not assessed."""

    name: str
    title: str
    verdict: Verdict
    word: str


@dataclass(frozen=True)
class Outcome:
    verdict: Verdict
    sign: str
    word: str
    open_checks: tuple[OpenCheck, ...]
    reservations: tuple[str, ...]  # as sentences without a full stop

    @property
    def in_full(self) -> str:
        return "; ".join([self.word, *(f"{each.title}: {each.word}" for each in self.open_checks), *self.reservations])


@dataclass(frozen=True)
class Shortfall:
    """All that one check has failed, or has not assessed, or all that one reservation concerns."""

    verdict: Verdict
    sign: str
    label: str
    titles: str

    def __str__(self) -> str:
        return f"{self.sign} {self.label} – {self.titles}"


@dataclass(frozen=True)
class ProjectOutcome:
    joint: Outcome
    headline: str
    shortfalls: tuple[Shortfall, ...]

    @property
    def lines(self) -> list[str]:
        return [f"{self.joint.sign} {self.headline}", *map(str, self.shortfalls)]


def assembly_outcome(result: AssemblyResult, voice: Voice) -> Outcome:
    titles = check_titles(voice)
    checks = [(name, titles[name], getattr(result.checks, name)) for name in result.checks.names]
    doubts = () if result.verdict is Verdict.FAIL else reservations(result, voice)
    return _outcome(result.verdict, checks, voice, tuple(f"{each[0].upper()}{each[1:]}" for each in doubts))


def detail_outcome(result: DetailResult, voice: Voice) -> Outcome:
    return _outcome(
        result.verdict, [(each.name, each.title, each.verdict) for each in detail_lines(result, voice)], voice
    )


def envelope_outcome(result: EnvelopeResult, voice: Voice) -> Outcome:
    verdict = result.verdict
    return _outcome(verdict, [("u_mean", voice.gettext("Mean U against the reference value"), verdict)], voice)


def joint_outcome(outcomes: Sequence[Outcome], voice: Voice) -> Outcome:
    checks = dict.fromkeys((check.name, check.title, check.verdict) for each in outcomes for check in each.open_checks)
    doubts = dict.fromkeys(doubt for each in outcomes for doubt in each.reservations)
    return _outcome(worst(each.verdict for each in outcomes), checks, voice, tuple(doubts))


def project_outcome(titled: Sequence[tuple[str, Outcome]], voice: Voice) -> ProjectOutcome | None:
    """Of everything in a project, each with its title. Failures come first."""
    if not titled:
        return None
    concerned: dict[tuple[Verdict, str, str], list[str]] = {}
    for title, outcome in titled:
        keys = [
            (each.verdict, VERDICT_SIGNS[each.verdict], f"{each.title}: {each.word}") for each in outcome.open_checks
        ]
        for key in (*keys, *((Verdict.NOT_ASSESSED, "!", doubt) for doubt in outcome.reservations)):
            concerned.setdefault(key, []).append(title)
    in_order = sorted(concerned, key=lambda key: key[0] is not Verdict.FAIL)
    shortfalls = tuple(Shortfall(*key, _listed(concerned[key], voice)) for key in in_order)
    joint = joint_outcome([outcome for _title, outcome in titled], voice)
    headline = _HEADLINES[joint.verdict] if shortfalls else _("Every check in the project passes.")
    if joint.verdict is Verdict.PASS and joint.reservations:
        headline = _("Every check that was assessed passes, with reservations.")
    return ProjectOutcome(joint, voice.gettext(headline), shortfalls)


def result_outcome(result: ProjectResult, voice: Voice) -> ProjectOutcome | None:
    titled = [(assembly_title(each, voice), assembly_outcome(each, voice)) for each in result.assemblies]
    titled += [(detail_title(each.detail, voice), detail_outcome(each, voice)) for each in result.details]
    if result.whole_envelope:
        titled.append((voice.gettext(building.TITLE), envelope_outcome(result.whole_envelope, voice)))
    return project_outcome(titled, voice)


def _outcome(
    verdict: Verdict, checks: Iterable[tuple[str, str, Verdict]], voice: Voice, doubts: tuple[str, ...] = ()
) -> Outcome:
    """A pass is qualified where a check has no method for this element, such as condensation against the ground."""
    open_checks = tuple(
        OpenCheck(name, title, found, verdict_word(found, voice))
        for name, title, found in checks
        if found is not Verdict.PASS
    )
    sign, word = VERDICT_SIGNS[verdict], verdict_word(verdict, voice)
    if verdict is Verdict.PASS and (open_checks or doubts):
        sign, word = (
            f"({sign})",
            voice.gettext(_("passes with a reservation") if doubts else _("passes where assessed")),
        )
    return Outcome(verdict, sign, word, open_checks, doubts)


def _listed(titles: Sequence[str], voice: Voice) -> str:
    if len(titles) <= _MOST_TITLES:
        return "; ".join(titles)
    shown = "; ".join(titles[: _MOST_TITLES - 1])
    return voice.say(_("%(titles)s; %(count)s in all"), titles=f"{shown}; …", count=len(titles))
