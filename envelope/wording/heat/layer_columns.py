"""A layer's λ, R, μ and sd as every table of layers prints them."""

from collections.abc import Sequence
from dataclasses import dataclass

from envelope.engine.heat import LayerResult
from envelope.voice import Voice
from envelope.wording.figures import MISSING

UNKNOWN = "?"
_GROUPED_FROM = 10_000


@dataclass(frozen=True)
class LayerFigures:
    conductivity: str
    is_equivalent: bool  # it is that of a frame as a whole
    resistance: str
    mu: str
    sd: str


def layer_figures(layer: LayerResult, voice: Voice) -> LayerFigures:
    conductivity, resistance = layer.own_conductivity, layer.own_resistance
    return LayerFigures(
        conductivity=UNKNOWN if layer.is_unknown else _figure(conductivity, voice),
        is_equivalent=len(layer.parts) > 1 and conductivity is not None,
        resistance=voice.fixed(resistance, 3) if layer.counted and resistance is not None else MISSING,
        mu=_figure(layer.mu, voice),
        sd=_figure(layer.sd_m, voice),
    )


def total_sd(layers: Sequence[LayerResult], voice: Voice) -> str:
    """Of the layers that count, and only if each has its own."""
    each = [layer.sd_m for layer in layers if layer.counted]
    return _figure(sum(filter(None, each)) if each and None not in each else None, voice)


def _figure(value: float | None, voice: Voice) -> str:
    if value is None:
        return MISSING
    if value >= _GROUPED_FROM:
        return f"{round(value):,}".replace(",", "\N{NARROW NO-BREAK SPACE}")
    return voice.plain(value, 3 if value < 1000 else 4)
