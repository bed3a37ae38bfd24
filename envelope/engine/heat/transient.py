"""The heat that layers draw from a surface whose temperature has jumped."""

from collections.abc import Sequence
from math import pi, sqrt

import numpy as np
from numpy.typing import NDArray

Slab = tuple[float, float]  # R in m²·K/W, and ρ·c·d in J/(m²·K)
SINK = 1e9  # an effusivity so great that the body never warms, which bounds any real one

# The nodes and weights of the fixed Talbot method for t = 1 s. Sixteen give about nine digits.
_TERMS = 16
_ANGLES = np.arange(1, _TERMS) * pi / _TERMS
_COTANGENTS = 1 / np.tan(_ANGLES)
_NODES = 0.4 * _TERMS * np.concatenate([[1], _ANGLES * (_COTANGENTS + 1j)])
_SLOPES = np.concatenate([[0.5], 1 + 1j * (_ANGLES + (_ANGLES * _COTANGENTS - 1) * _COTANGENTS)])
_WEIGHTS = 0.4 * sqrt(pi) * _SLOPES * np.exp(_NODES) / np.sqrt(_NODES)


def exact_effusivity(layers: Sequence[Sequence[Slab]], seconds: float, below: float) -> float:
    """B = q·√(π·t)/Δθ, in W·√s/(m²·K): that of a uniform body which would draw the same heat flux q at the time t.

    The layers run from the top down, over a body of the effusivity `below`. Of a layer's several slabs, such as joists
    and wool, the one that draws the most counts. In the Laplace domain a slab with b = √(C/R) and T = tanh √(s·R·C)
    turns B(s) into b·(B + b·T)/(b + B·T). Source: the heat equation, inverted by the fixed Talbot method.
    """

    def covered(beneath: NDArray[np.complex128], resistance: float, capacity: float) -> NDArray[np.complex128]:
        own, depth = sqrt(capacity / resistance), np.tanh(np.sqrt(_NODES * resistance * capacity / seconds))
        return np.asarray(own * (beneath + own * depth) / (own + beneath * depth))

    transformed = np.full(_TERMS, below, dtype=np.complex128)
    for slabs in reversed(layers):
        transformed = max((covered(transformed, *slab) for slab in slabs), key=_in_time)
    return _in_time(transformed)


def _in_time(transformed: NDArray[np.complex128]) -> float:
    return float((_WEIGHTS * transformed).sum().real)
