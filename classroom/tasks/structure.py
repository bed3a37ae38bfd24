"""What keeps a design buildable. Heat and vapour alone would be best served by bare insulation on nothing."""

from collections.abc import Iterator
from functools import cache
from math import inf

from classroom.tasks.document import Task
from envelope.engine.advice import is_insulation, is_membrane
from envelope.engine.document import Assembly, FramedLayer, Layer, Material, SolidLayer, TaperedLayer
from envelope.engine.heat import LayerResult, assess_layers
from envelope.engine.rules import ELEMENTS
from envelope.voice import gettext_noop as _
from materials.shipped import shipped_entries

STAYS = _("This layer is part of the structure or its waterproofing, so it cannot be removed or made thinner.")
KEEPS_JOB = _("That material could not carry the load or keep water out in this layer's place.")
KEEPS_FALL = _("The tapered layer must keep its fall. Raise its thick corners first.")
IN_THE_COLD = _("A ventilated cavity cannot lie on the inside of the whole structure.")
NARROW_CAVITY = _("A ventilated cavity needs at least 20 mm for air to flow.")
THICK_MEMBRANE = _("A foil or sheet cannot be thicker than it is made.")

_CAVITY_FROM_MM = 20
_CARRIES_FROM_MM = 50
_CARRYING = {"masonry", "concrete", "wood", "stone", None}
_FRAME_PENALTIES = ("rafters", "battens_under_rafters", "cladding_battens", "cd_profiles")
_VENTILATED = {"slight", "well"}
_NOISE_MM = 1e-6


def needed_layers(task: Task) -> set[str | None]:
    """The ids of the starting layers that must stay even if they are not locked."""
    if task.free_structure:
        return set()
    layers = _layers(task.assembly)
    needed = [each for each in layers if _carries(each) or isinstance(each.layer, TaperedLayer)]
    return {each.layer.id for each in (*needed, *_waterproofing(task.assembly, layers))}


def usual_locks(assembly: Assembly) -> tuple[str, ...]:
    """All but the insulation, until the teacher says otherwise."""
    return tuple(each.layer.id or "" for each in _layers(assembly) if not is_insulation(each))


def free_insulation(task: Task, *, over_mm: float) -> set[str | None]:
    """The ids of the insulation that students may thicken, and that no frame holds to its depth."""
    fixed = {*task.locked_layers, *needed_layers(task)}
    solids = (each for each in _layers(task.assembly) if isinstance(each.layer, SolidLayer) and is_insulation(each))
    return {each.layer.id for each in solids if each.thickness_mm > over_mm} - fixed


def bare_faces(task: Task, design: Assembly) -> list[int]:
    """0 for the inside and -1 for the weather's side, where the start has a finish and the design has none."""
    faces = (0, -1) if ELEMENTS[task.assembly.element].other_side == "outdoors" else (0,)
    start, layers = _layers(task.assembly), _layers(design)
    return [face for face in faces if start and layers and _is_bare(layers[face]) and not _is_bare(start[face])]


def thickest_mm(task: Task, material: Material) -> float | None:
    """Of a membrane, as the catalogue or the start has it. None for anything that is cut to size."""
    if material.category != "membrane":
        return None
    solids = (layer for layer in task.assembly.layers if isinstance(layer, SolidLayer))
    laid = [layer.thickness_mm for layer in solids if layer.material == material]
    return max([*laid, _made_mm().get(material.catalogue_key or "", 0)]) or None


def objections(task: Task, design: Assembly) -> Iterator[str]:
    start, layers = _layers(task.assembly), _layers(design)
    originals, now = ({each.layer.id: each for each in group} for group in (start, layers))
    needed = needed_layers(task)
    for original in (each for each in start if each.layer.id in needed):
        yield from _about_needed(original, now.get(original.layer.id))
    sheltered = _sheltered(start)
    core = [each for each in sheltered if _carries(each)]
    core = core or [each for each in sheltered if each.layer.id in task.locked_layers]
    anchors = {each.layer.id for each in core} & now.keys()
    if anchors and anchors.isdisjoint(each.layer.id for each in _sheltered(layers)):
        yield IN_THE_COLD
    for each in layers:
        before = originals.get(each.layer.id)
        if each.ventilation in _VENTILATED:
            given_mm = before.thickness_mm if before and before.ventilation in _VENTILATED else _CAVITY_FROM_MM
            if each.thickness_mm < min(given_mm, _CAVITY_FROM_MM):
                yield NARROW_CAVITY
    for layer in design.layers:
        if isinstance(layer, SolidLayer) and layer.thickness_mm > (thickest_mm(task, layer.material) or inf):
            yield THICK_MEMBRANE


def _about_needed(original: LayerResult, now: LayerResult | None) -> Iterator[str]:
    if now is None:
        yield STAYS
    elif isinstance(original.layer, TaperedLayer):
        pairs = zip(_falls(now.layer), _falls(original.layer), strict=False)
        if any(fall < given - _NOISE_MM for fall, given in pairs):
            yield KEEPS_FALL
    elif is_membrane(original):
        # Another sheet is as thick as it is made, but a foil is no roofing.
        is_swapped = now.main.material != original.main.material
        if not is_membrane(now) or (is_swapped and now.thickness_mm < min(original.thickness_mm, 1)):
            yield KEEPS_JOB
        elif not is_swapped and now.thickness_mm < original.thickness_mm:
            yield STAYS
    elif now.thickness_mm < original.thickness_mm:
        yield STAYS
    elif _is_solid_core(original) and not _is_solid_core(now):
        yield KEEPS_JOB


def _carries(each: LayerResult) -> bool:
    layer = each.layer
    if each.excluded in {"ground", "user"}:
        return False
    penalties = {penalty.name for penalty in getattr(layer, "bridge_penalties", ())}
    return isinstance(layer, FramedLayer) or _is_solid_core(each) or not penalties.isdisjoint(_frame_penalties())


def _is_solid_core(each: LayerResult) -> bool:
    is_solid = not (each.main.is_air or is_insulation(each))
    return is_solid and each.category in _CARRYING and each.thickness_mm >= _CARRIES_FROM_MM


def _waterproofing(assembly: Assembly, layers: list[LayerResult]) -> list[LayerResult]:
    is_flat_roof = assembly.element == "roof" and _sheltered(layers) == layers
    if not (is_flat_roof or ELEMENTS[assembly.element].other_side == "ground"):
        return []
    return [each for each in layers if is_membrane(each)][-1:]


def _is_bare(each: LayerResult) -> bool:
    return each.main.is_air or is_insulation(each)


def _sheltered(layers: list[LayerResult]) -> list[LayerResult]:
    return layers[: next((each.index for each in layers if each.ventilation in _VENTILATED), None)]


def _falls(layer: Layer) -> list[float]:
    areas = layer.areas if isinstance(layer, TaperedLayer) else ()
    return [mm - min(area.thickness_mm) for area in areas for mm in area.thickness_mm]


def _layers(assembly: Assembly) -> list[LayerResult]:
    return list(assess_layers(assembly, "horizontal"))  # no R is read from them


@cache
def _made_mm() -> dict[str, float]:
    return {key: row["usual_thickness_mm"] or 0 for key, row in shipped_entries("materials").items()}


@cache
def _frame_penalties() -> set[str]:
    """A layer's copy of a penalty is known only by its name."""
    shipped = shipped_entries("penalties")
    return {shipped[key][name] for key in _FRAME_PENALTIES for name in ("name_cs", "name_en")}
