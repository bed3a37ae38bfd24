"""Each assembly's U and verdict at a glance, for lists."""

from dataclasses import dataclass
from functools import lru_cache

from envelope import wording
from envelope.engine.assessment import AssemblyResult
from envelope.engine.document import Assembly, Settings
from envelope.engine.rules.verdict import Verdict
from envelope.web.language import voice
from projects.fields import assess_cached
from projects.models import Part


@dataclass(frozen=True)
class Summary:
    title: str
    u: str
    verdict: Verdict
    sign: str
    word: str


def summarise(result: AssemblyResult) -> Summary:
    speaker = voice()
    return Summary(
        title=wording.assembly_title(result, speaker),
        u=wording.u_text(result, speaker),
        verdict=result.verdict,
        sign=wording.VERDICT_SIGNS[result.verdict],
        word=wording.verdict_word(result.verdict, speaker),
    )


def summary_of(part: Part, settings: Settings) -> Summary:
    assembly = Assembly.model_validate(part.data)
    if assembly.needs_fields:  # its result changes when they arrive
        return summarise(assess_cached(assembly, settings))
    return _remembered(assembly, settings, voice().language)


@lru_cache(maxsize=1000)
def _remembered(assembly: Assembly, settings: Settings, _language: str) -> Summary:
    return summarise(assess_cached(assembly, settings))
