"""An assembly's U and verdict at a glance, for lists."""

from dataclasses import dataclass

from envelope import wording
from envelope.engine.assembly.result import AssemblyResult
from envelope.web.language import voice
from envelope.wording.outcomes import Outcome, assembly_outcome


@dataclass(frozen=True)
class Summary(Outcome):
    title: str
    u: str


def summarise(result: AssemblyResult) -> Summary:
    speaker = voice()
    title, u = wording.assembly_title(result, speaker), wording.u_text(result, speaker)
    return Summary(**vars(assembly_outcome(result, speaker)), title=title, u=u)
