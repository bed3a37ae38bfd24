"""Areas as they are typed: a sum, less the windows and doors. The file's `area_m2` is always what remains."""

import math
from collections import defaultdict
from typing import Any

from django.core.exceptions import ValidationError
from pydantic import model_validator

from envelope.engine.document import RefusalError, Surface, WholeEnvelope, limits
from envelope.voice import gettext_noop
from envelope.web.live.inputs import Data
from envelope.web.sums import parse_sum

_DECIMALS = 9  # beyond them lies float noise
_NOTHING_LEFT = gettext_noop("The windows and doors, %(deducted)s m², leave nothing of their wall’s %(gross)s m².")


class EditedEnvelope(WholeEnvelope):
    """Works the net areas out anew on each edit."""

    @model_validator(mode="before")
    @classmethod
    def _deduct(cls, data: Any) -> Any:
        rows = data.get("surfaces", [])
        deducted = _deducted(rows)
        return {**data, "surfaces": [_net(row, deducted[row["id"]]) for row in rows]}


def gross_area(row: Data) -> float | None:
    area: float | None = row.get("gross_m2") or row.get("area_m2")
    return area


def editable_surfaces(surfaces: tuple[Surface, ...]) -> tuple[Surface, ...]:
    """For a file whose areas another program may have changed: its `area_m2` holds, and the rest is made to agree."""
    deducted = _deducted([surface.model_dump(exclude={"gross_m2"}) for surface in surfaces])

    def editable(surface: Surface) -> Surface:
        gross = surface.area_m2 and min(surface.area_m2 + deducted[surface.id], limits.AREA_M2.most)
        gross = gross and round(gross, _DECIMALS)
        typed = surface.area_typed if _adds_up(surface.area_typed, gross) else None
        kept = {"gross_m2": gross if deducted[surface.id] else None, "area_typed": typed, "unfinished": False}
        return surface.model_copy(update=kept)

    return tuple(map(editable, surfaces))


def _deducted(rows: list[Data]) -> defaultdict[str | None, float]:
    deducted: defaultdict[str | None, float] = defaultdict(float)
    for row in rows:
        if row.get("deducted_from") not in {None, row.get("id")}:
            deducted[row["deducted_from"]] += gross_area(row) or 0
    return deducted


def _net(row: Data, deducted: float) -> Data:
    gross = gross_area(row)
    if gross is None or not deducted:
        return row | {"area_m2": gross, "gross_m2": None}
    if (net := round(gross - deducted, _DECIMALS)) < limits.AREA_M2.least:
        raise RefusalError(_NOTHING_LEFT, deducted=deducted, gross=float(gross))
    return row | {"area_m2": net, "gross_m2": gross}


def _adds_up(typed: str | None, area: float | None) -> bool:
    try:
        return bool(typed and area and math.isclose(parse_sum(typed), area, abs_tol=1e-6))
    except ValidationError:
        return False
