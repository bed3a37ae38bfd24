"""The main figure and the verdict of each chapter. A revision keeps them, since a later release may find others."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext

from envelope.engine import AssemblyResult, ProjectResult
from envelope.engine.building import EnvelopeResult
from envelope.engine.junctions import DetailResult
from envelope.engine.verdicts import Verdict
from envelope.web.language import voice
from envelope.wording import building, u_text
from envelope.wording.junctions.detail import headline
from envelope.wording.lines import verdict_word
from envelope.wording.outcomes import assembly_outcome, detail_outcome, envelope_outcome
from envelope.wording.symbols import plain_symbols

Result = AssemblyResult | DetailResult | EnvelopeResult
WHOLE_ENVELOPE = ""  # its key; an assembly's or a detail's is its id, which is never empty


class KeyFigure(NamedTuple):
    """Stored as a list, so a new member goes last and needs a default."""

    symbol: str
    figure: str
    verdict: str
    sign: str
    word: str
    open_checks: Sequence[Sequence[str]] = ()  # each that does not pass: its name, title and verdict

    def agrees_with(self, other: "KeyFigure") -> bool:
        """The words may have been translated anew."""
        return (self.figure, self.verdict, self.sign) == (other.figure, other.verdict, other.sign)

    def checks_changed_in(self, later: "KeyFigure") -> list[str]:
        """A chapter that failed may now fail for another reason."""
        were, are = ({name: verdict for name, _title, verdict in each.open_checks} for each in (self, later))
        titles = {name: title for name, title, _verdict in (*self.open_checks, *later.open_checks)}
        return [
            f"{title}: {_word(were.get(name))} → {_word(are.get(name))}"
            for name, title in titles.items()
            if were.get(name) != are.get(name)
        ]


def _word(verdict: str | None) -> str:
    return verdict_word(Verdict(verdict), voice()) if verdict else gettext("no objection")


def key_figure(result: Result) -> KeyFigure:
    speaker = voice()
    if isinstance(result, AssemblyResult):
        symbol, figure, outcome = "U", u_text(result, speaker), assembly_outcome(result, speaker)
    elif isinstance(result, DetailResult):
        fact = headline(result, speaker)
        symbol, figure, outcome = plain_symbols(fact.label), fact.value, detail_outcome(result, speaker)
    else:
        symbol, figure, outcome = "Uem", building.u_mean_text(result, speaker), envelope_outcome(result, speaker)
    open_checks = [(each.name, each.title, str(each.verdict)) for each in outcome.open_checks]
    return KeyFigure(symbol, figure, str(outcome.verdict), outcome.sign, outcome.word, open_checks)


def awaits_field(result: Result) -> bool:
    return result.is_pending if isinstance(result, DetailResult) else result.awaits_field


def to_keep(result: ProjectResult) -> dict[str, dict[str, KeyFigure]]:
    """By language, and then by key."""
    found = {}
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            found[language] = {key or WHOLE_ENVELOPE: key_figure(each) for key, each in _keyed(result)}
    return found


def kept(stored: dict[str, dict[str, list[Any]]]) -> dict[str | None, KeyFigure]:
    """In the active language."""
    return {key: KeyFigure(*values) for key, values in stored.get(voice().language, {}).items()}


def _keyed(result: ProjectResult) -> Iterator[tuple[str | None, Result]]:
    yield from ((each.assembly.id, each) for each in result.assemblies)
    yield from ((each.detail.id, each) for each in result.details)
    if result.whole_envelope:
        yield WHOLE_ENVELOPE, result.whole_envelope
