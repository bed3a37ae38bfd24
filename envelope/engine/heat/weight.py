"""Light or heavy: the mass from the inside up to and including the main insulation decides."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from envelope.engine.document import ResistanceLayer
from envelope.engine.findings import Finding, FindingKind
from envelope.engine.heat.layers import LayerResult, main_insulation
from envelope.engine.heat.roles import main_run
from envelope.engine.rules import Weight
from envelope.engine.verdicts import at_most
from envelope.voice import gettext_noop

# Our own bounds: a layer known only by its R is heavy from this thickness, if a metre of it has less than this R.
SLAB_FROM_MM, SLAB_UNDER_R_PER_M = 200, 5

MISSING_DENSITY = FindingKind(
    "missing_density",
    gettext_noop("The density of layer %(layers)s is missing, and counts as zero toward light or heavy."),
    "note",
    plural=gettext_noop("The densities of layers %(layers)s are missing, and count as zero toward light or heavy."),
)
ASSUMED_HEAVY = FindingKind(
    "assumed_heavy",
    gettext_noop(
        "Layer %(layers)s states no mass. It is as thick and conducts as well as a slab or masonry, so the assembly "
        "counts as heavy. Enter its density or areal mass to be sure."
    ),
    "note",
    plural=gettext_noop(
        "Layers %(layers)s state no mass. They are as thick and conduct as well as a slab or masonry, so the "
        "assembly counts as heavy. Enter their density or areal mass to be sure."
    ),
)
WEIGHED_AS_ONE = FindingKind(
    "weighed_as_one",
    gettext_noop("Layers %(layers)s are of one material, so they count as one layer toward light or heavy."),
    "note",
)


@dataclass(frozen=True)
class Weighing:
    layers: tuple[LayerResult, ...]
    mass: float  # kg/m²
    weight: Weight
    overridden: bool
    light_under: float  # kg/m²
    assumed_heavy: tuple[LayerResult, ...] = ()


def looks_heavy(each: LayerResult) -> bool:
    """A layer known only by its R, such as a ribbed slab, that is too thick and too poor to be anything light."""
    layer = each.layer
    if not isinstance(layer, ResistanceLayer) or layer.density is not None or layer.areal_mass is not None:
        return False
    return layer.thickness_mm >= SLAB_FROM_MM and 1000 * layer.resistance < SLAB_UNDER_R_PER_M * layer.thickness_mm


def weigh(layers: Sequence[LayerResult], override: Weight | None, light_under: float) -> Weighing:
    """Light where Σρ·d, up to the end of the main insulation, is under `light_under` kg/m².

    Source: general practice; no text of a standard was at hand.
    """
    counted = [layer for layer in layers if layer.counted]
    return _weigh_through(counted, main_run(counted)[-1].index if counted else -1, override, light_under)


def _weigh_through(counted: Sequence[LayerResult], last: int, override: Weight | None, light_under: float) -> Weighing:
    weighed = tuple(layer for layer in counted if layer.index <= last)
    mass = sum(layer.areal_mass or 0.0 for layer in weighed)
    assumed = tuple(filter(looks_heavy, weighed))
    weight = override or ("heavy" if assumed or at_most(light_under, mass) else "light")
    return Weighing(weighed, mass, weight, override is not None, light_under, assumed)


def weight_findings(weighing: Weighing, counted: Sequence[LayerResult]) -> Iterator[Finding]:
    if weighing.overridden:
        return
    if weighing.assumed_heavy:
        yield ASSUMED_HEAVY(weighing.assumed_heavy)
    elif unweighed := [layer for layer in weighing.layers if layer.areal_mass is None]:
        yield MISSING_DENSITY(unweighed)
    run = main_run(counted)
    if len(run) < 2:
        return
    if _weigh_through(counted, main_insulation(counted).index, None, weighing.light_under).weight != weighing.weight:
        yield WEIGHED_AS_ONE(run)
