"""What the overview, an assembly's own pages and the closing list all say about it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeVar

from envelope import wording
from envelope.engine import AssemblyResult
from envelope.engine.verdicts import Verdict
from envelope.voice import Voice
from envelope.wording.outcomes import Outcome, assembly_outcome
from envelope.wording.worked.blocks import Table

Told = TypeVar("Told")

_USUAL_CHECKS = ("u", "f_rsi", "condensation")


class Months(NamedTuple):
    table: Table
    source: str


@dataclass(frozen=True)
class AssemblyChapter:
    result: AssemblyResult
    voice: Voice
    number: int | None = None
    is_printed: bool = True
    months_printed_in: int | None = None  # an earlier chapter with the same months

    def tell(self, teller: Callable[[AssemblyResult, Voice], Told]) -> Told:
        return teller(self.result, self.voice)

    @property
    def is_calculated(self) -> bool:
        return self.result.u is not None or self.result.lacks_field

    @cached_property
    def solution(self) -> tuple[wording.Topic, ...]:
        return self.tell(wording.worked_solution)

    @cached_property
    def months(self) -> Months | None:
        table = self.tell(wording.climate_table)
        return Months(table, self.tell(wording.climate_source)) if table else None

    @property
    def title(self) -> str:
        return wording.assembly_title(self.result, self.voice)

    @property
    def heading(self) -> str:
        return f"{self.number}. {self.title}" if self.number else self.title

    @property
    def element(self) -> str:
        return self.result.element.name(self.voice.language)

    @property
    def traits(self) -> list[str]:
        if self.result.opening:
            return [self.element]
        traits = [self.element, wording.heat_flow_name(self.result.surfaces.heat_flow, self.voice)]
        return [*traits, wording.weight_name(self.result.weight, self.voice)] if self.result.transmittance else traits

    @property
    def sides(self) -> tuple[str, str]:
        return wording.side_names(self.result, self.voice)

    @property
    def u(self) -> str:
        return wording.u_text(self.result, self.voice)

    @property
    def u_required(self) -> str:
        return wording.limit_text(self.result.u_required, self.voice)

    @property
    def u_recommended(self) -> str:
        return wording.limit_text(self.result.u_recommended, self.voice)

    @cached_property
    def checks(self) -> tuple[wording.CheckLine, ...]:
        return wording.check_lines(self.result, self.voice)

    @property
    def usual_checks(self) -> list[wording.CheckLine]:
        """Those that every assembly has, and that have a column at a glance."""
        return [check for check in self.checks if check.name in _USUAL_CHECKS]

    @property
    def further_checks(self) -> list[wording.CheckLine]:
        return [check for check in self.checks if check.name not in _USUAL_CHECKS]

    @property
    def level(self) -> str:
        return self.tell(wording.level_line)

    @property
    def remarks(self) -> list[str]:
        return [finding.say(self.voice) for finding in self.result.remarks]

    @property
    def conclusion(self) -> str:
        return self.tell(wording.conclusion)

    @cached_property
    def outcome(self) -> Outcome:
        return self.tell(assembly_outcome)

    @property
    def tint(self) -> Verdict:
        """Green would vouch for an open check, or hide a reservation."""
        is_open = any(check in self.unassessed for check in self.listed_checks)
        if self.result.verdict is Verdict.PASS and (is_open or self.outcome.reservations):
            return Verdict.NOT_ASSESSED
        return self.result.verdict

    @property
    def listed_checks(self) -> list[wording.CheckLine]:
        """A window's other checks appear only at a glance and in the closing list, as not assessed."""
        return [check for check in self.checks if not self.result.opening or check.name == "u"]

    @property
    def unassessed(self) -> list[wording.CheckLine]:
        return [check for check in self.checks if check.verdict is Verdict.NOT_ASSESSED]
