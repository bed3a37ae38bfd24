"""The table of an assembly's layers, with its numbered sources."""

from dataclasses import dataclass

from envelope import wording
from envelope.engine import AssemblyResult
from envelope.engine.document import TaperedLayer
from envelope.engine.heat import LayerResult
from envelope.voice import Voice


@dataclass(frozen=True)
class LayerRow:
    layer: LayerResult
    title: str
    note: str
    thickness: str
    figures: wording.LayerFigures
    sources: tuple[int, ...]
    typical_conductivity: bool
    typical_others: bool

    @property
    def is_partly_typical(self) -> bool:
        """Its λ has a source, but some other value of one of its materials has none."""
        typical = (
            each.material for each in self.layer.parts if each.material and each.material.sourced == "conductivity"
        )
        return not self.typical_conductivity and any(
            each.density or each.specific_heat or each.mu or each.foil_sd_m for each in typical
        )


@dataclass(frozen=True)
class LayerTable:
    rows: tuple[LayerRow, ...]
    sources: tuple[str, ...]  # numbered from 1
    total_sd: str

    @property
    def has_frame(self) -> bool:
        return any(row.figures.is_equivalent for row in self.rows)

    @property
    def has_typical(self) -> bool:
        return any(row.typical_others or row.typical_conductivity for row in self.rows)


def layer_table(result: AssemblyResult, voice: Voice) -> LayerTable:
    numbers: dict[str, int] = {}
    rows = []
    for layer in result.layers:
        notes = [wording.source_note(part.material, voice) for part in layer.parts if part.material]
        notes += [p.source for part in layer.parts if part.steps for p in part.steps.penalties if p.source]
        materials = [part.material for part in layer.parts]
        sourced = layer.main.material.sourced if layer.main.material else "all"
        row = LayerRow(
            layer=layer,
            title=wording.layer_title(layer, voice),
            note=wording.layer_note(layer, voice),
            thickness=_thickness(layer, voice),
            figures=wording.layer_figures(layer, voice),
            sources=tuple(sorted({numbers.setdefault(note, len(numbers) + 1) for note in notes})),
            typical_conductivity=not layer.is_unknown and any(map(wording.has_typical_conductivity, materials)),
            typical_others=sourced != "all" and not layer.is_unknown,
        )
        rows.append(row)
    return LayerTable(tuple(rows), tuple(numbers), wording.total_sd(result.layers, voice))


def _thickness(layer: LayerResult, voice: Voice) -> str:
    counted = voice.plain(layer.thickness_mm, 6)
    if isinstance(layer.layer, TaperedLayer):
        return f"{counted}–{voice.plain(layer.layer.thickest_mm, 6)}"
    return counted
