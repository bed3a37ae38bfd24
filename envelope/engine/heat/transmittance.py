"""From the layers to the total resistance and U."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from envelope.engine.document import AirLayer, Assembly
from envelope.engine.heat import air, surfaces
from envelope.engine.heat.corrections import Correction, assess_corrections
from envelope.engine.heat.framing import Framing, Method, assess_framing
from envelope.engine.heat.layers import LayerResult
from envelope.engine.heat.taper import Taper, assess_taper
from envelope.engine.rules import ELEMENTS, HeatFlow

_NO_RESISTANCE = 1e-9


@dataclass(frozen=True)
class Surfaces:
    heat_flow: HeatFlow
    rsi: float
    rse: float
    rse_ventilated: float  # what holds behind a well-ventilated layer


@dataclass(frozen=True)
class Stack:
    """One calculation of RT. Each slightly ventilated layer adds another, which ends at that layer."""

    share: float
    ends_at: LayerResult | None
    layers: tuple[LayerResult, ...]
    rse: float
    r_layers: float  # on the main section
    r_main: float  # the same with both surface resistances
    framing: Framing | None
    taper: Taper | None
    r_thinnest: float  # with framing combined, at a taper's thinnest point
    r_total: float
    r_least: float  # R″T, at a taper's thinnest point
    r_most: float  # RT by the upper limit alone, with all that a taper adds


@dataclass(frozen=True)
class Transmittance:
    stacks: tuple[Stack, ...]
    allowance: float  # the part of ΔU that is stated
    corrections: tuple[Correction, ...]
    delta_u: float
    r_total: float
    u_base: float
    u: float
    u_thinnest: float
    u_least: float
    u_most: float
    by_field: bool = False  # RT comes from a temperature field, and not from the two limits

    @property
    def closed(self) -> Stack:
        """The calculation with every slightly ventilated layer closed; usually the only one."""
        return self.stacks[0]

    @property
    def outside_method(self) -> bool:
        return not self.by_field and any(stack.framing and not stack.framing.applies for stack in self.stacks)

    @property
    def r_weakest(self) -> float | None:
        """RT through the framing's section of least R, which slight ventilation weakens like any other."""
        if self.closed.framing is None or self.by_field:
            return None
        return sum(each.share * (each.framing.weakest.r_total if each.framing else each.r_main) for each in self.stacks)

    @property
    def u_safe(self) -> float:
        """The U that a level may rest on: the worst possible one where the mean of the limits does not apply."""
        return self.u_most if self.outside_method else self.u

    @property
    def u_bounds(self) -> tuple[float, float]:
        """Between which the real U lies."""
        return (self.u_least, self.u_most) if self.outside_method else (self.u, self.u)


def heat_flow_of(assembly: Assembly) -> HeatFlow:
    return assembly.heat_flow or ELEMENTS[assembly.element].heat_flow


def assess_surfaces(assembly: Assembly, layers: Sequence[LayerResult]) -> Surfaces:
    heat_flow = heat_flow_of(assembly)
    still_air = surfaces.INSIDE_RESISTANCE[heat_flow]
    rsi = still_air if assembly.rsi is None else assembly.rsi
    if assembly.rse is not None:
        return Surfaces(heat_flow, rsi, assembly.rse, assembly.rse)
    if any(layer.ventilation == "well" for layer in layers):
        return Surfaces(heat_flow, rsi, still_air, still_air)
    by_side = {"outdoors": surfaces.OUTSIDE_RESISTANCE, "ground": 0.0}
    return Surfaces(heat_flow, rsi, by_side.get(ELEMENTS[assembly.element].other_side, still_air), still_air)


def assess_transmittance(assembly: Assembly, layers: Sequence[LayerResult], faces: Surfaces) -> Transmittance | None:
    """None where nothing resists the heat flow."""
    counted = tuple(layer for layer in layers if layer.counted)
    if not counted or faces.rsi + faces.rse + sum(layer.resistance for layer in counted) < _NO_RESISTANCE:
        return None
    method: Method = "fokin" if assembly.method == "fokin" else "iso"
    ventilated = []
    closed_share = 1.0
    # A cavity that is itself left out still ventilates the layers beyond it.
    for each in layers[: counted[-1].index + 1]:
        if isinstance(each.layer, AirLayer) and each.ventilation == "slight":
            before = tuple(layer for layer in counted if layer.index < each.index)
            share = closed_share * air.ventilated_share(each.layer.openings_mm2)
            ventilated.append(_stack(share, each, before, faces, method))
            closed_share -= share
    stacks = (_stack(closed_share, None, counted, faces, method), *ventilated)
    allowance = 0.0 if assembly.textbook else assembly.delta_u
    closed = stacks[0]
    by_taper = closed.r_total - closed.r_thinnest
    corrections = () if assembly.textbook else tuple(assess_corrections(counted, closed.r_main, by_taper))
    return _blended(stacks, allowance, corrections)


def with_field(combined: Transmittance, r_fields: Sequence[float]) -> Transmittance:
    """With each stack's RT from its field. What a taper adds is put in series with it, which errs on the safe side."""

    def solved(stack: Stack, r_field: float) -> Stack:
        taper = assess_taper(stack.layers, lambda added: r_field + added)
        return replace(stack, taper=taper, r_thinnest=r_field, r_total=taper.r_total if taper else r_field)

    stacks = tuple(solved(stack, r_field) for stack, r_field in zip(combined.stacks, r_fields, strict=True))
    return replace(_blended(stacks, combined.allowance, combined.corrections), by_field=True)


def _blended(stacks: tuple[Stack, ...], allowance: float, corrections: tuple[Correction, ...]) -> Transmittance:
    """U = 1/RT + ΔU, in W/(m²·K). Slight ventilation blends the stacks' RT by their shares. Source: ISO 6946."""
    delta_u = allowance + sum(correction.delta_u for correction in corrections)
    r_total = sum(stack.share * stack.r_total for stack in stacks)
    return Transmittance(
        stacks=stacks,
        allowance=allowance,
        corrections=corrections,
        delta_u=delta_u,
        r_total=r_total,
        u_base=1 / r_total,
        u=1 / r_total + delta_u,
        u_thinnest=1 / sum(stack.share * stack.r_thinnest for stack in stacks) + delta_u,
        u_least=1 / sum(stack.share * stack.r_most for stack in stacks) + delta_u,
        u_most=1 / sum(stack.share * stack.r_least for stack in stacks) + delta_u,
    )


def _stack(
    share: float, ends_at: LayerResult | None, layers: tuple[LayerResult, ...], faces: Surfaces, method: Method
) -> Stack:
    """RT = Rsi + ΣR + Rse, in m²·K/W, and the same with framing and a taper. Source: ISO 6946."""
    rse = faces.rse_ventilated if ends_at else faces.rse
    r_layers = sum(layer.resistance for layer in layers)
    r_main = max(faces.rsi + r_layers + rse, _NO_RESISTANCE)
    framing = assess_framing(layers, faces.rsi + rse, method)
    taper = assess_taper(layers, framing.mean if framing else lambda added: r_main + added)
    r_thinnest = framing.r_total if framing else r_main
    r_total = r_least = r_most = taper.r_total if taper else r_thinnest
    if framing:
        at_best = assess_taper(layers, framing.upper)
        r_least, r_most = framing.r_lower, at_best.r_total if at_best else framing.r_upper
    return Stack(
        share=share,
        ends_at=ends_at,
        layers=layers,
        rse=rse,
        r_layers=r_layers,
        r_main=r_main,
        framing=framing,
        taper=taper,
        r_thinnest=r_thinnest,
        r_total=r_total,
        r_least=r_least,
        r_most=r_most,
    )
