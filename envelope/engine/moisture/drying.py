"""The drying reserve: how much water from a leak the timber could get rid of in a year.

Glaser's method assumes a perfect building, so it passes timber that is sealed on both sides.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from envelope.engine.heat import LayerResult, runs_of
from envelope.engine.moisture.glaser import AIR_PERMEABILITY
from envelope.engine.moisture.months import DAY_S, Month

# kg/m² in a year. Envelope's own caution, with the amounts that DIN 68800-2 is reported to ask.
RESERVE_IN_A_ROOF, RESERVE_ELSEWHERE = 0.25, 0.10


@dataclass(frozen=True)
class Reserve:
    """Of one face between two layers, held at saturation all year.

    It sheds δ0·Σ[(psat − pi)/sd,inside + (psat − pe)/sd,outside]·t, in kg/m², which may be negative. Source: Envelope's
    own caution, after DIN 68800-2 as known second-hand.
    """

    inner: LayerResult
    outer: LayerResult
    timber: tuple[LayerResult, ...]  # one of the two, or both
    sd_inside_m: float
    sd_outside_m: float
    inward_pa_s: float  # Σ (psat − pi)·t over the months
    outward_pa_s: float
    required: float

    @property
    def inward(self) -> float:
        return AIR_PERMEABILITY * self.inward_pa_s / self.sd_inside_m

    @property
    def outward(self) -> float:
        return AIR_PERMEABILITY * self.outward_pa_s / self.sd_outside_m

    @property
    def amount(self) -> float:
        return self.inward + self.outward

    @property
    def suffices(self) -> bool:
        return self.amount >= self.required


def least_reserve(
    months: Sequence[Month], layers: Sequence[LayerResult], is_timber: Callable[[LayerResult], bool], *, is_roof: bool
) -> Reserve | None:
    """Of the faces that touch timber, the one that dries worst. None without such a face."""
    timber = [is_timber(layer) for layer in layers]
    if not any(timber):
        return None
    grid, required = months[0].grid, RESERVE_IN_A_ROOF if is_roof else RESERVE_ELSEWHERE
    sd_m = grid.known_sd_m
    starts_a_run = {run[0].index for run in runs_of(layers)}

    def at(face: int) -> Reserve:
        point, inward, outward = grid.faces[face], 0.0, 0.0
        for month in months:
            air, saturation = month.conditions, month.saturation.item(point)
            inward += (saturation - air.indoor_pressure) * air.days * DAY_S
            outward += (saturation - air.outdoor_pressure) * air.days * DAY_S
        touching = tuple(layers[each] for each in (face - 1, face) if timber[each])
        sides = sd_m.item(point), sd_m.item(-1) - sd_m.item(point)
        return Reserve(layers[face - 1], layers[face], touching, *sides, inward, outward, required)

    def counts(face: int) -> bool:
        # A line drawn through one body of timber is no face, or splitting a layer could change the verdict.
        splits_timber = timber[face - 1] and timber[face] and layers[face].index not in starts_a_run
        return (timber[face - 1] or timber[face]) and not splits_timber

    return min(map(at, filter(counts, range(1, len(layers)))), key=lambda each: each.amount, default=None)


def is_timber(layer: LayerResult) -> bool:
    """Wood or a wood-based board in any of its parts, or a penalty that stands for rafters or battens."""
    return any(
        (part.material and part.material.is_timber)
        or (part.steps and any(each.is_timber for each in part.steps.penalties))
        for part in layer.parts
    )


def is_undeclared_board(layer: LayerResult) -> bool:
    return not is_timber(layer) and any(part.material and part.material.is_timber is None for part in layer.parts)
