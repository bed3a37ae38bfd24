"""Cases 2 and 4 of ISO 10211 as a project's details: one in 2D and one in 3D."""

from typing import Any

from benchmarks.field_models import ISO_CASE_2, ISO_CASE_2_FLOW, ISO_CASE_4
from benchmarks.wall import PROJECT
from envelope.engine.solver import Model


def _detail(model: Model, **flanking: float) -> dict[str, Any]:
    rooms = {
        each.key: {"temperature": each.temperature, "surface_resistance": each.surface_resistance}
        for each in model.rooms
    }
    blocks = [
        dict(zip(("x_mm", "y_mm", "z_mm"), block.extents, strict=False))
        | ({"room": block.room} if block.room else {"material": {"conductivity": block.conductivity}})
        for block in model.blocks
    ]
    return {"rooms": rooms, "blocks": blocks, "flanking": [flanking]}


WITH_DETAILS = PROJECT | {
    "details": [_detail(ISO_CASE_2, u=0.5, length_mm=500), _detail(ISO_CASE_4, u=0.45, area_m2=1)]
}
# From the standard's heat flows, at 20 K and at 1 K, less what the flanking parts carry.
PSI, CHI = ISO_CASE_2_FLOW / 20 - 0.5 * 0.5, 0.54 - 0.45
TOLERANCE = 0.005
