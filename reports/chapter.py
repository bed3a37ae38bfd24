"""One assembly as the templates print it. The costly pieces are made on demand and not kept."""

from dataclasses import dataclass
from functools import cached_property

from envelope import drawing, wording
from envelope.engine import AssemblyResult
from envelope.engine.rules.verdict import Verdict
from envelope.voice import Voice
from reports.layer_table import LayerTable, layer_table


@dataclass(frozen=True)
class Chapter:
    result: AssemblyResult
    voice: Voice
    number: int | None = None

    @property
    def title(self) -> str:
        return wording.assembly_title(self.result, self.voice)

    @property
    def element(self) -> str:
        return self.result.element.name(self.voice.language)

    @property
    def traits(self) -> list[str]:
        traits = [self.element, wording.heat_flow_name(self.result.surfaces.heat_flow, self.voice)]
        return [*traits, wording.weight_name(self.result.weight, self.voice)] if self.result.transmittance else traits

    @property
    def sides(self) -> tuple[str, str]:
        return wording.side_names(self.result, self.voice)

    @property
    def u(self) -> str:
        return wording.u_text(self.result, self.voice)

    @property
    def limits(self) -> list[str]:
        """Required, recommended and passive."""
        limits = (self.result.u_required, self.result.u_recommended, self.result.u_passive)
        return [wording.limit_text(limit, self.voice) for limit in limits]

    @property
    def level(self) -> str:
        return wording.level_line(self.result, self.voice)

    @cached_property
    def checks(self) -> tuple[wording.CheckLine, ...]:
        return wording.check_lines(self.result, self.voice)

    @property
    def unassessed(self) -> list[wording.CheckLine]:
        return [check for check in self.checks if check.verdict is Verdict.NOT_ASSESSED]

    @property
    def remarks(self) -> list[str]:
        return [finding.say(self.voice) for finding in self.result.remarks]

    @property
    def conclusion(self) -> str:
        return wording.conclusion(self.result, self.voice)

    def layers(self) -> LayerTable:
        return layer_table(self.result, self.voice)

    def solution(self) -> object:
        return wording.worked_solution(self.result, self.voice)

    def section_svg(self) -> str:
        return drawing.section_svg(self.result, self.voice)

    def framing_svg(self) -> str:
        return drawing.framing_svg(self.result, self.voice)

    def taper_svg(self) -> str:
        return drawing.taper_svg(self.result, self.voice)

    def pressure_svg(self) -> str:
        return drawing.pressure_svg(self.result, self.voice)

    def u_scale_svg(self) -> str:
        return drawing.u_scale_svg(self.result, self.voice)
