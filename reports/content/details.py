"""What the overview, a detail's own page and the closing list all say about it."""

from dataclasses import dataclass
from functools import cached_property

from envelope.drawing import blocks_svg
from envelope.engine.junctions import DetailResult
from envelope.engine.verdicts import Verdict
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording import Fact
from envelope.wording.figures import MISSING, limit_text
from envelope.wording.junctions import detail as details
from envelope.wording.junctions.templates import TEMPLATE_NAMES
from reports.content.fields import field_pictures, materials_of

_CONCLUSIONS = {
    Verdict.PASS: _("The detail meets the requirements checked above."),
    Verdict.FAIL: _("The detail does not meet the requirements."),
    Verdict.NOT_ASSESSED: _("The detail was not assessed in full, so it is not shown to meet the requirements."),
}


@dataclass(frozen=True)
class DetailChapter:
    result: DetailResult
    voice: Voice
    number: int | None = None
    is_printed: bool = True

    @property
    def title(self) -> str:
        return details.detail_title(self.result.detail, self.voice)

    @property
    def heading(self) -> str:
        return f"{self.number}. {self.title}" if self.number else self.title

    @property
    def traits(self) -> list[str]:
        kind = self.voice.gettext(TEMPLATE_NAMES[self.result.detail.template])
        return [*([kind] if self.result.name else []), "3D" if self.result.drawn.is_3d else "2D"]

    @property
    def headline(self) -> Fact:
        return details.headline(self.result, self.voice)

    @property
    def limits(self) -> list[str]:
        """The required and the recommended ψ."""
        limits = self.result.psi_limits.required, self.result.psi_limits.recommended
        return [MISSING if self.result.drawn.is_3d else limit_text(limit, self.voice) for limit in limits]

    @property
    def f_rsi(self) -> str:
        """The one that the verdict follows."""
        return self.voice.fixed(self.result.surface.f_rsi, 3) if self.result.surface else MISSING

    @cached_property
    def listed_checks(self) -> tuple[details.DetailLine, ...]:
        return details.detail_lines(self.result, self.voice)

    @property
    def unassessed(self) -> list[details.DetailLine]:
        return [check for check in self.listed_checks if check.verdict is Verdict.NOT_ASSESSED]

    @property
    def level(self) -> str:
        return details.psi_level_line(self.result, self.voice)

    @property
    def remarks(self) -> list[str]:
        return [finding.say(self.voice) for finding in self.result.remarks]

    @property
    def conclusion(self) -> str:
        return self.voice.gettext(_CONCLUSIONS[self.result.verdict])

    @cached_property
    def pictures(self) -> list[str]:
        result, voice = self.result, self.voice
        if result.model is None:
            return []
        names = {key: details.room_name(result.drawn, key, voice) for key in result.drawn.rooms}
        if (field := result.surface_field or result.field) is None:
            return [blocks_svg(result.model, voice, room_names=names, numbered=False)]
        mould = result.surface.required_temperature if result.surface and not result.surface.by_months else None
        return field_pictures(result.model, field, voice, room=result.warm_room, mould=mould, room_names=names)

    @property
    def materials(self) -> list[tuple[str, str]]:
        lacks_one = any(block.material and block.material.unknown for block in self.result.detail.blocks)
        return materials_of(self.result.model, self.voice) if self.result.model and not lacks_one else []

    @cached_property
    def inputs(self) -> list[tuple[str, str]]:
        return details.input_rows(self.result, self.voice)

    @property
    def rooms(self) -> list[tuple[str, ...]]:
        return details.room_rows(self.result, self.voice)

    @cached_property
    def probes(self) -> list[tuple[str, str]]:
        return details.probe_rows(self.result, self.voice)

    @cached_property
    def facts(self) -> tuple[Fact, ...]:
        return (*details.result_facts(self.result, self.voice), *details.mesh_facts(self.result, self.voice))
