"""Why a change that would help is not advised: the user has ruled it out, or it would do harm."""

from envelope.engine.advice.roles import is_membrane, structure
from envelope.engine.advice.steps import Obstacle, Step
from envelope.engine.assembly import AssemblyResult, assess_assembly
from envelope.engine.document import FramedLayer, Settings, SolidLayer
from envelope.engine.heat import assess_layers
from envelope.engine.moisture import BOARD_UNDECLARED, is_timber
from envelope.engine.slips import contradicted_thickness, oversize_of

_NOISE_MM = 1e-6
_CARRIES_FROM_MM = 100


def kept_side(result: AssemblyResult, position: int, *, inserts: bool = False) -> Obstacle | None:
    """The side from which a builder would reach this place, if the user keeps it."""
    assembly = result.assembly
    if not (assembly.keep_facade or assembly.keep_inside):
        return None
    core = structure(result).index
    if position == core and not inserts:  # studs can be deepened from either side
        return "facade" if assembly.keep_facade and assembly.keep_inside else None
    if position <= core:
        return "inside" if assembly.keep_inside else None
    return "facade" if assembly.keep_facade else None


def ruled_out(step: Step) -> Obstacle | None:
    """What can be told without assessing the step."""
    if side := kept_side(step.before, step.position, inserts=not step.replaced):
        return side
    if step.before.assembly.keep_thickness and _growth_mm(step) > _NOISE_MM:
        return "thickness"
    if _guts_the_frame(step):
        return "too_shallow"
    if leaves_its_range(step):
        return "not_made"
    return "oversize" if any(map(oversize_of, step.layers)) else None


def leaves_its_range(step: Step) -> bool:
    """A product such as “XPS up to 80 mm” has its λ in that range only. One that is outside it already may stay so."""
    new = step.layers[0]
    if step.kind != "thicken" or not isinstance(new, SolidLayer):
        return False
    name, old_mm = new.material.name or "", getattr(step.before.layers[step.position].layer, "thickness_mm", 0)
    broken = contradicted_thickness(name, new.thickness_mm)
    return broken is not None and not broken.is_exact and contradicted_thickness(name, old_mm) is None


def objection(step: Step, settings: Settings) -> Obstacle | None:
    """To a step that was sized for U alone. Only an assembly that may hold timber needs assessing for it."""
    if obstacle := ruled_out(step):
        return obstacle
    after = assess_layers(step.assembly, step.before.surfaces.heat_flow)
    if step.before.monthly is None or not any(is_timber(layer) for layer in after if layer.counted):
        return None
    return "sealed_timber" if seals_timber(step.before, assess_assembly(step.assembly, settings)) else None


def seals_timber(before: AssemblyResult, after: AssemblyResult) -> bool:
    """Timber cannot dry afterwards, or a board that may be timber newly cannot."""
    return lacks_reserve(after) or (_doubts_a_board(after) and not _doubts_a_board(before))


def lacks_reserve(result: AssemblyResult) -> bool:
    reserve = result.monthly.reserve if result.monthly else None
    return reserve is not None and not reserve.suffices


def _doubts_a_board(result: AssemblyResult) -> bool:
    return any(finding.kind is BOARD_UNDECLARED for finding in result.findings)


def _guts_the_frame(step: Step) -> bool:
    new = step.layers[0]
    if step.kind != "thicken" or not isinstance(new, FramedLayer) or step.position != structure(step.before).index:
        return False
    return new.thickness_mm < min(_CARRIES_FROM_MM, step.before.layers[step.position].thickness_mm)


def _growth_mm(step: Step) -> float:
    """Foils and sheets are too thin to count."""
    after = assess_layers(step.assembly, step.before.surfaces.heat_flow)
    now, was = (
        sum(layer.thickness_mm for layer in layers if not is_membrane(layer)) for layers in (after, step.before.layers)
    )
    return now - was
