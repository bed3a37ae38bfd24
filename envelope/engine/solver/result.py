"""A solved field, and its form in the cache."""

import io
import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from envelope.engine.solver.geometry import Point
from envelope.engine.solver.layout import Floats, Indices

_SCALARS = ("nodes", "change", "temperature_change", "imbalance", "converged", "unbounded")


@dataclass(frozen=True)
class Surface:
    """All the faces that one room touches."""

    heat_flow: float  # into the construction: W/m in 2D, W in 3D
    coldest: float  # °C
    coldest_at: Point  # mm
    warmest: float
    warmest_at: Point


@dataclass(frozen=True, eq=False)
class Field:
    rooms: Mapping[str, Surface]
    probes: tuple[float, ...]  # °C
    nodes: int  # in the material, on the final mesh
    change: float  # of the heat flow when the mesh was last doubled, as a fraction
    temperature_change: float  # K, the most that a probe or a surface's extreme moved then
    imbalance: float  # |heat in − heat out| as a fraction of the heat flow
    converged: bool  # the two changes and the imbalance are all within their limits
    unbounded: bool  # two fixed temperatures meet, so the heat flow grows with every refinement
    lines: tuple[Floats, ...]  # mm, for each axis; they span the material
    temperatures: NDArray[np.float32]  # °C at [x, y(, z)] of the lines, NaN outside the material
    owners: Indices  # for each cell, its index in `Model.blocks` (rooms too), or −1

    def to_bytes(self) -> bytes:
        summary = {name: getattr(self, name) for name in (*_SCALARS, "probes")}
        summary["rooms"] = {key: asdict(surface) for key, surface in self.rooms.items()}
        file = io.BytesIO()
        np.savez_compressed(
            file,
            summary=np.frombuffer(json.dumps(summary).encode(), np.uint8),
            lines=np.concatenate(self.lines),
            temperatures=self.temperatures,
            owners=self.owners,
        )
        return file.getvalue()

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        with np.load(io.BytesIO(data), allow_pickle=False) as arrays:
            summary, temperatures = json.loads(arrays["summary"].tobytes()), arrays["temperatures"]
            return cls(
                rooms={
                    key: Surface(**each | {name: tuple(each[name]) for name in ("coldest_at", "warmest_at")})
                    for key, each in summary["rooms"].items()
                },
                probes=tuple(summary["probes"]),
                lines=tuple(np.split(arrays["lines"], np.cumsum(temperatures.shape)[:-1])),
                temperatures=temperatures,
                owners=arrays["owners"],
                **{name: summary[name] for name in _SCALARS},
            )
