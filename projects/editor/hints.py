"""“How thick?”: the thickness for each level, of a layer that is there or of insulation to add."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.safestring import SafeString
from django.utils.translation import gettext

from envelope import drawing, wording
from envelope.engine.advice import (
    Addition,
    Obstacle,
    additions,
    insulation_to_thicken,
    is_insulation,
    kept_side,
    objection,
    sizable_insulation,
    thickening,
    thickness_for,
)
from envelope.engine.assembly import AssemblyResult
from envelope.engine.document import Settings
from envelope.engine.heat import STEP_MM, THICKEST_MM, LayerResult, ThicknessFor, can_be_sized, main_insulation, u_curve
from envelope.engine.rules import LevelName
from envelope.engine.verdicts import at_most
from envelope.voice import gettext_noop as _
from envelope.web.language import voice
from envelope.web.live.inputs import Data
from envelope.web.live.paths import token
from envelope.wording.advice import addition_note, not_offered
from envelope.wording.figures import u_figure, with_unit
from envelope.wording.rules.edition import about_level
from projects.editor.stock import catalogue_stock
from projects.editor.tabs import View, paper_of

LEVELS: dict[LevelName, str] = {
    "required": _("Enough for the required value"),
    "recommended": _("Enough for the recommended value"),
    "passive": _("For a passive house"),
}
_CURVE_POINTS = 40
_TABLE_EVERY = 4
_SHORTEST_AXIS_MM = 200


@dataclass(frozen=True)
class Hint:
    level: str
    title: str
    text: str
    thickness_mm: int | None  # None where there is nothing to apply
    in_use: bool = False
    may_weaken: bool = False
    obstacle: Obstacle | None = None

    @property
    def refusal(self) -> str:
        return not_offered(self.obstacle, voice()) if self.obstacle else ""


def card_context(result: AssemblyResult, settings: Settings) -> Data:
    if not _can_search(result) or result.limits is None:
        return {}
    if (layer := insulation_to_thicken(result)) is None and (addition := usual_addition(result)):
        found = list(addition_hints(addition, settings))
        offered = any(hint.thickness_mm for hint in found)
        return {"hints": found, "addition": addition_note(addition, voice()) if offered else ""}
    if layer is None and (kept := sizable_insulation(result)):
        layer = main_insulation(kept)
    if layer is None:
        return {}
    return {
        "hints": list(layer_hints(result, layer, sizes_of(result, settings, layer), settings)),
        "sized": key_of(layer),
    }


def curve_context(result: AssemblyResult, view: View, settings: Settings) -> Data:
    speaker, layers = voice(), [layer for layer in result.layers if can_be_sized(layer)]
    picked = (layer for layer in layers if key_of(layer) == view["sized"])
    layer = next(picked, None) or insulation_to_thicken(result) or main_insulation(layers)
    sizes = sizes_of(result, settings, layer)
    thicknesses = _axis(layer, sizes)
    curve = list(zip(thicknesses, u_curve(result.assembly, settings, layer.index, thicknesses), strict=True))
    return {
        "choices": [(key_of(each), each.index + 1, wording.layer_title(each, speaker)) for each in layers],
        "curve_layer": key_of(layer),
        "curve": SafeString(drawing.thickness_svg(curve, result, layer.index, sizes, speaker, paper=paper_of(view))),
        "curve_hints": list(layer_hints(result, layer, sizes, settings)),
        "curve_figures": [(mm, u_figure(u, result, speaker)) for mm, u in curve[_TABLE_EVERY::_TABLE_EVERY]],
    }


def has_curve(result: AssemblyResult) -> bool:
    return _can_search(result) and any(map(can_be_sized, result.layers))


def lacks_insulation(result: AssemblyResult) -> bool:
    return _can_search(result) and insulation_to_thicken(result) is None


def _can_search(result: AssemblyResult) -> bool:
    return result.transmittance is not None and not result.assembly.needs_fields


def key_of(layer: LayerResult) -> str:
    return token(layer.layer.id) if layer.layer.id else str(layer.index)


def sizes_of(result: AssemblyResult, settings: Settings, layer: LayerResult) -> ThicknessFor:
    sizes = thickness_for(result.assembly, settings, layer.index)
    if sizes is None:
        raise LookupError(layer.index)
    return sizes


def usual_addition(result: AssemblyResult) -> Addition | None:
    """On a side that may change. Where there is none, a bare assembly still learns what it would take."""
    every = additions(result, catalogue_stock())
    free = [each for each in every if not kept_side(result, each.position, inserts=True)]
    return next(iter(free if free or sizable_insulation(result) else every), None)


def added_thicknesses(addition: Addition, settings: Settings) -> dict[LevelName, int | None]:
    """By level: 0 where the assembly meets it as it is."""
    result = addition.before
    sizes = thickness_for(addition.step(STEP_MM).assembly, settings, addition.index)
    found: dict[LevelName, int | None] = {}
    for level in _levels(result):
        assert result.transmittance
        thickness_mm = getattr(sizes, level, None)
        if at_most(result.transmittance.u_safe, getattr(result.limits, level)):
            found[level] = 0
        else:  # the render or screed that comes with it might do alone
            found[level] = None if thickness_mm is None else max(thickness_mm, STEP_MM)
    return found


def _title(level: LevelName, result: AssemblyResult) -> str:
    return about_level(result.edition, level, LEVELS[level], _("Enough for the level “%(name)s”"), voice())


def _levels(result: AssemblyResult) -> list[LevelName]:
    return [level for level in LEVELS if getattr(result.limits, level, None) is not None]


def layer_hints(result: AssemblyResult, layer: LayerResult, sizes: ThicknessFor, settings: Settings) -> Iterator[Hint]:
    name, now_mm = wording.layer_title(layer, voice()), getattr(layer.layer, "thickness_mm", 0)
    may_carry_load = layer.layer.kind == "framed" or not is_insulation(layer)
    for level in _levels(result):
        thickness_mm = getattr(sizes, level)
        not_needed = gettext("%(name)s is not needed for this") % {"name": name}
        text = not_needed if thickness_mm == 0 else _amount(name, thickness_mm)
        thinner = thickness_mm is not None and thickness_mm < now_mm
        in_use, may_weaken = thickness_mm == now_mm, thinner and may_carry_load
        obstacle = objection(thickening(result, layer, thickness_mm), settings) if thickness_mm and not in_use else None
        yield Hint(
            level, _title(level, result), text, None if obstacle else thickness_mm or None, in_use, may_weaken, obstacle
        )


def addition_hints(addition: Addition, settings: Settings) -> Iterator[Hint]:
    name = addition.insulation.material.name or ""
    for level, thickness_mm in added_thicknesses(addition, settings).items():
        text = gettext("Met without added insulation") if thickness_mm == 0 else _amount(name, thickness_mm)
        obstacle = objection(addition.step(thickness_mm), settings) if thickness_mm else None
        yield Hint(
            level, _title(level, addition.before), text, None if obstacle else thickness_mm or None, obstacle=obstacle
        )


def _amount(name: str, thickness_mm: int | None) -> str:
    if thickness_mm is None:
        return gettext("%(name)s: even %(thickness)s mm is not enough") % {"name": name, "thickness": THICKEST_MM}
    return f"{name} · {with_unit(str(thickness_mm), 'mm')}"


def _axis(layer: LayerResult, sizes: ThicknessFor) -> list[float]:
    """From zero to a round thickness beyond all that the chart marks."""
    marked = [getattr(layer.layer, "thickness_mm", 0), *(getattr(sizes, level) or 0 for level in LEVELS)]
    end_mm = max(-(-1.15 * max(marked) // 100) * 100, _SHORTEST_AXIS_MM)
    return [end_mm * point / _CURVE_POINTS for point in range(_CURVE_POINTS + 1)]
