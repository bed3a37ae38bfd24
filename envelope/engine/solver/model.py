"""A geometry that can be checked, and named by a digest."""

import hashlib
import json
from dataclasses import dataclass
from functools import lru_cache
from math import isfinite

from envelope.engine.solver.errors import FieldError
from envelope.engine.solver.geometry import Geometry
from envelope.engine.solver.layout import DECIMALS, MOST_NODES, Layout, lay_out

# Raise it with any change that moves a result or alters `Field.to_bytes`, so that cached fields are dropped.
SOLVER_VERSION = 3


@dataclass(frozen=True)
class Model(Geometry):
    """Later blocks cover earlier ones, and a face that touches no room is adiabatic."""

    @property
    def key(self) -> str:
        """A digest of all that decides the result. Labels do not."""
        content = (
            SOLVER_VERSION,
            [([_plain(*span) for span in b.extents], _plain(b.conductivity or 0), b.room) for b in self.blocks],
            [(room.key, _plain(room.temperature, room.surface_resistance)) for room in self.rooms],
            [_plain(*probe) for probe in self.probes],
            sorted(set(self.periodic)),
        )
        return hashlib.sha256(json.dumps(content).encode()).hexdigest()

    def check(self) -> None:
        """Raise `FieldError` unless the model can be solved. No mesh is built."""
        _check(self)

    def layout(self) -> Layout:
        for index in range(len(self.blocks)):
            self._check_block(index)
        if all(block.room is None for block in self.blocks):
            raise FieldError("no_room")
        if all(block.room is not None for block in self.blocks):
            raise FieldError("no_material")
        keys = [room.key for room in self.rooms]
        for room in self.rooms:
            is_finite = isfinite(room.temperature + room.surface_resistance)
            if not is_finite or room.surface_resistance < 0 or keys.count(room.key) > 1:
                raise FieldError("bad_room", values={"room": room.key})
        return lay_out(self)

    def _check_block(self, index: int) -> None:
        block = self.blocks[index]
        if len(block.extents) != self.dimensions or self.dimensions not in MOST_NODES:
            raise self.fault("mixed_axes", index)
        if not all(
            isfinite(to - start) and round(to, DECIMALS) > round(start, DECIMALS) for start, to in block.extents
        ):
            raise self.fault("no_size", index)
        if block.room is None:
            if block.conductivity is None or not 0 < block.conductivity < float("inf"):
                raise self.fault("no_filling", index)
        elif block.conductivity is not None:
            raise self.fault("no_filling", index)
        elif all(room.key != block.room for room in self.rooms):
            raise self.fault("unknown_room", index)


@lru_cache(maxsize=128)  # An intricate model takes a tenth of a second, and a project is assessed in rounds.
def _check(model: Model) -> None:
    model.layout()


def _plain(*numbers: float) -> list[float]:
    """So that 0, 0.0 and −0.0 are written alike."""
    return [float(number) + 0.0 for number in numbers]
