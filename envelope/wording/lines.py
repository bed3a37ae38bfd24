"""The two kinds of line that results are shown in: a fact that is stated, and a check with its verdict."""

from collections.abc import Callable
from dataclasses import dataclass

from envelope.engine import AssemblyResult
from envelope.engine.findings import CheckName
from envelope.engine.verdicts import Verdict
from envelope.voice import Voice
from envelope.voice import gettext_noop as _

VERDICT_SIGNS: dict[Verdict, str] = {Verdict.PASS: "✓", Verdict.FAIL: "✗", Verdict.NOT_ASSESSED: "?"}
_WORDS = {Verdict.PASS: _("passes"), Verdict.FAIL: _("fails"), Verdict.NOT_ASSESSED: _("not assessed")}


@dataclass(frozen=True)
class Fact:
    """All three hold symbols, and never users' names. The value includes its unit."""

    label: str
    value: str
    note: str = ""


def verdict_word(verdict: Verdict, voice: Voice) -> str:
    return voice.gettext(_WORDS[verdict])


@dataclass(frozen=True)
class CheckLine:
    name: CheckName
    title: str
    verdict: Verdict
    sign: str
    word: str
    comparison: str  # holds symbols; empty where there is nothing to compare
    reasons: tuple[str, ...]  # may hold users' names, and no symbols
    basis: str  # holds symbols; empty where there is no limit


@dataclass(frozen=True)
class CheckWording:
    """How one of an assembly's checks is put: its title, the two numbers compared, and where the limit comes from."""

    name: CheckName
    title: str  # marked for translation
    comparison: Callable[[AssemblyResult, Voice], str]
    basis: Callable[[AssemblyResult, Voice], str]

    def line(self, result: AssemblyResult, voice: Voice) -> CheckLine:
        verdict = getattr(result.checks, self.name)
        return CheckLine(
            name=self.name,
            title=voice.gettext(self.title),
            verdict=verdict,
            sign=VERDICT_SIGNS[verdict],
            word=verdict_word(verdict, voice),
            comparison=self.comparison(result, voice),
            reasons=tuple(finding.say(voice) for finding in result.reasons(self.name)),
            basis=self.basis(result, voice),
        )
