"""The report's chapter on the whole envelope."""

from dataclasses import dataclass
from functools import cached_property

from envelope.drawing.building import classes_svg, shares_svg
from envelope.engine.building import EnvelopeResult
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording import Fact
from envelope.wording import building as words
from envelope.wording.building import figure
from envelope.wording.figures import MISSING, U_UNIT, limit_text
from envelope.wording.worked.blocks import Table

_REFERENCE = _(
    "The reference building: U_{R} = f_{R}·e_{1}·U_{N,20}, and at most %(greatest)s, as windows make up %(share)s of "
    "the façade. U_{em,R} = Σ A·U_{R}·b/A + f_{R}·0.02."
)
_DROPPED = _("The assemblies’ own ΔU is left out of U here, as the envelope’s ΔU and the junctions stand for it.")


@dataclass(frozen=True)
class EnvelopeChapter:
    result: EnvelopeResult
    voice: Voice
    number: int | None = None
    is_printed: bool = True

    @property
    def title(self) -> str:
        return self.voice.gettext(words.TITLE)

    @property
    def heading(self) -> str:
        return f"{self.number}. {self.title}" if self.number else self.title

    @property
    def traits(self) -> list[str]:
        building = self.voice.gettext(words.BUILDINGS[self.result.given.building])
        return [building, f"ΔU_{{em}} = {self.voice.plain(self.result.given.delta_u)} {U_UNIT}"]

    @cached_property
    def facts(self) -> tuple[Fact, ...]:
        return words.facts(self.result, self.voice)

    @property
    def u_mean(self) -> str:
        return words.u_mean_text(self.result, self.voice)

    @property
    def conclusion(self) -> str:
        reasons = (each.say(self.voice) for each in self.result.reasons)
        return " ".join([words.conclusion(self.result, self.voice), *reasons])

    @property
    def remarks(self) -> list[str]:
        dropped = self.voice.gettext(_DROPPED) if self.result.given.drop_assembly_delta_u else ""
        found = words.remarks(self.result, self.voice)
        notes = (words.class_note(self.result, self.voice), dropped, *found, self.voice.gettext(words.NO_CERTIFICATE))
        return [note for note in notes if note]

    @property
    def classes(self) -> str:
        return classes_svg(self.result, self.voice) if self.result.energy_class else ""

    @property
    def chart(self) -> str:
        return shares_svg(self.result, self.voice)

    @property
    def workings(self) -> list[Table]:
        return [table for table in (self.surfaces, self.junctions, self._reference) if table and table.rows]

    @property
    def surfaces(self) -> Table:
        voice, rows = self.voice, []
        for row in self.result.surfaces:
            note = words.factor_note(row, voice)
            title = f"{row.index + 1}. {words.surface_title(row, voice)}" + (f" ({note})" if note else "")
            values = ((row.surface.area_m2, 2), (row.u, 3), (row.b, 3), (row.heat_transfer, 2))
            rows.append((title, *(figure(value, decimals, voice) for value, decimals in values)))
        columns = (voice.gettext("Assembly"), "A, m²", f"U, {U_UNIT}", "b", "A·U·b, W/K")
        return Table(voice.gettext("Surfaces, on external dimensions"), columns, tuple(rows))

    @property
    def junctions(self) -> Table:
        voice, rows = self.voice, []
        for row in self.result.junctions:
            size = MISSING if row.size is None else voice.plain(row.size) + (" ×" if row.is_point else " m")
            value = f"{figure(row.value, 3, voice)} {'W/K' if row.is_point else words.PSI_UNIT}"
            title = f"{row.index + 1}. {words.title_of(row, voice)}"
            rows.append((title, size, value, voice.fixed(row.b, 3), figure(row.heat_transfer, 2, voice)))
        columns = (voice.gettext("Name"), voice.gettext("Length or count"), "ψ, χ", "b", "W/K")
        return Table(voice.gettext("Junctions and point bridges"), columns, tuple(rows))

    @property
    def savings(self) -> Table:
        voice = self.voice
        columns = (voice.gettext("Part of the envelope"), "", "W/K", "W", "%")
        rows = tuple(words.saving_rows(self.result, voice))
        return Table(words.savings_title(self.result, voice), columns, rows)

    @property
    def _reference(self) -> Table | None:
        voice, reference = self.voice, self.result.reference
        if reference is None:
            return None
        rows = tuple(
            (
                f"{each.row.index + 1}. {words.surface_title(each.row, voice)}",
                limit_text(each.required, voice),
                voice.fixed(each.u, 3),
                voice.fixed(each.b, 3),
                voice.fixed(each.heat_transfer, 2),
            )
            for each in reference.rows
        )
        share = words.share_text(reference.glazed_share, voice)
        caption = voice.say(_REFERENCE, greatest=voice.fixed(reference.greatest_u, 3), share=share)
        return Table(caption, (voice.gettext("Assembly"), "U_{N,20}", "U_{R}", "b", "A·U_{R}·b, W/K"), rows)
