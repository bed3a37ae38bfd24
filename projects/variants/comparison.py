"""The comparison in words and figures, for the page and the PDF alike."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from django.utils.safestring import SafeString

from envelope import wording
from envelope.drawing.assembly.comparison import comparison_svgs
from envelope.drawing.heat import words
from envelope.engine import AssemblyResult
from envelope.engine.verdicts import Verdict
from envelope.voice import Voice, rounded
from envelope.voice import gettext_noop as _
from envelope.wording.assembly.checks import check_line, check_titles
from envelope.wording.figures import MISSING, U_UNIT
from projects.variants import readings
from projects.variants.selection import LETTERS


class LayerLine(NamedTuple):
    title: str
    thickness: str
    counted: bool
    differs: bool  # the first variant has no such layer


@dataclass(frozen=True)
class Variant:
    letter: str
    result: AssemblyResult
    title: str
    element: str
    drawing: SafeString
    layers: list[LayerLine]
    conclusion: str
    remarks: list[str]


@dataclass(frozen=True)
class Cell:
    text: str
    verdict: Verdict | None = None
    detail: str = ""  # holds symbols
    notes: tuple[str, ...] = ()  # may hold users' names
    difference: str = ""
    best: str = ""


@dataclass(frozen=True)
class Row:
    key: str
    label: str  # holds symbols
    unit: str
    cells: dict[str, Cell]  # by the variants' letters


@dataclass(frozen=True)
class Comparison:
    variants: list[Variant]
    rows: list[Row]
    cautions: list[str]

    @property
    def has_layers(self) -> bool:
        return any(variant.layers for variant in self.variants)


class _Quantity(NamedTuple):
    read: Callable[[AssemblyResult, Voice], readings.Reading]
    label: str
    unit: str
    decimals: int
    praise: str
    best: Callable[[list[Decimal]], Decimal] = min


_QUANTITIES = (
    _Quantity(readings.thickness, _("Thickness"), "mm", 1, _("thinnest")),
    _Quantity(readings.mass, _("Mass"), "kg/m²", 1, _("lightest")),
    _Quantity(readings.transmittance, "U", U_UNIT, 3, _("best")),
    _Quantity(readings.heat_loss, _("Heat loss on the design day"), "W/m²", 1, _("best")),
    _Quantity(readings.surface_factor, _("Temperature factor f_{Rsi}"), "", 3, _("best"), max),
)


def compare(results: Sequence[AssemblyResult], voice: Voice) -> Comparison:
    """Of one to four assemblies. Differences are from the first."""
    drawings = comparison_svgs(results, voice)
    variants = [
        Variant(
            letter=LETTERS[index],
            result=result,
            title=wording.assembly_title(result, voice),
            element=result.element.name(voice.language),
            drawing=SafeString(drawings[index]),
            layers=_layer_lines(result, results[0], voice),
            conclusion=wording.conclusion(result, voice),
            remarks=[finding.say(voice) for finding in result.remarks],
        )
        for index, result in enumerate(results)
    ]
    rows = [*_figure_rows(results, voice), *_check_rows(results, voice)]
    return Comparison(variants, rows, [voice.gettext(text) for text in _cautions(results)])


def _layer_lines(result: AssemblyResult, first: AssemblyResult, voice: Voice) -> list[LayerLine]:
    usual = [each.layer.model_copy(update={"id": None}) for each in first.layers]
    return [
        LayerLine(
            wording.layer_title(each, voice),
            words.thickness(each, voice),
            each.counted,
            differs=bool(usual) and each.layer.model_copy(update={"id": None}) not in usual,
        )
        for each in result.layers
    ]


def _figure_rows(results: Sequence[AssemblyResult], voice: Voice) -> Iterator[Row]:
    for quantity in _QUANTITIES:
        found = [quantity.read(result, voice) for result in results]
        if any(each.value is not None for each in found):
            cells = dict(zip(LETTERS, _figure_cells(quantity, found, voice), strict=False))
            yield Row(quantity.read.__name__, voice.gettext(quantity.label), quantity.unit, cells)


def _figure_cells(quantity: _Quantity, found: Sequence[readings.Reading], voice: Voice) -> Iterator[Cell]:
    # Compared as printed, so that a reader's own subtraction agrees and equal figures tie.
    shown = [
        rounded(each.value, quantity.decimals) if each.value is not None and each.exact else None for each in found
    ]
    ranked = [figure for figure in shown if figure is not None]
    best = quantity.best(ranked) if len(set(ranked)) > 1 and all(each.exact for each in found) else None
    for index, (each, figure) in enumerate(zip(found, shown, strict=True)):
        yield Cell(
            each.text or (MISSING if each.value is None else voice.fixed(each.value, quantity.decimals)),
            notes=(each.note,) if each.note else (),
            difference=_difference(figure, shown[0], quantity.decimals, voice) if index else "",
            best=voice.gettext(quantity.praise) if best is not None and figure == best else "",
        )


def _difference(figure: Decimal | None, first: Decimal | None, decimals: int, voice: Voice) -> str:
    if figure is None or first is None:
        return ""
    sign = "±" if figure == first else "+" if figure > first else "−"
    return sign + voice.fixed(float(abs(figure - first)), decimals)


def _check_rows(results: Sequence[AssemblyResult], voice: Voice) -> Iterator[Row]:
    for name in dict.fromkeys(name for result in results for name in result.checks.names):
        verdicts = [getattr(result.checks, name) if name in result.applicable_checks else None for result in results]
        if name != "u" and all(result.opening for result in results):
            continue  # the conclusion says that only U is checked
        cells = {}
        for letter, result, verdict in zip(LETTERS, results, verdicts, strict=False):
            if name not in result.checks.names:
                cells[letter] = Cell(MISSING, notes=(voice.gettext("not checked"),))
                continue
            line = check_line(result, name, voice)
            level = [wording.level_line(result, voice)] if name == "u" and result.level else []
            cells[letter] = Cell(
                f"{line.sign} {line.word}",
                line.verdict,
                line.comparison,
                (*level, *line.reasons),
                difference=f"≠ {LETTERS[0]}" if verdict and verdicts[0] and verdict is not verdicts[0] else "",
                best=voice.gettext("best") if verdict is Verdict.PASS and Verdict.FAIL in verdicts else "",
            )
        yield Row(name, check_titles(voice)[name], "", cells)


def _cautions(results: Sequence[AssemblyResult]) -> Iterator[str]:
    if len({result.element.key for result in results}) > 1:
        yield _("These are different elements, so each has its own limits and conditions.")
    elif len({result.conditions for result in results}) > 1:
        yield _("These assemblies are assessed under different conditions.")
    if len({result.assembly.textbook for result in results if result.transmittance}) > 1:
        yield _("Only some of these use the textbook calculation, which gives a lower U.")
