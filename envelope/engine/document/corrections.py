"""What in a solid layer adds to ΔU."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from envelope.engine.document import limits
from envelope.engine.document.base import WHOLE, Conductivity, Node, RefusalError, within
from envelope.voice import gettext_noop

AirVoidLevel = Annotated[int, Field(strict=True, ge=0, le=2), WHOLE]


class Fasteners(Node):
    per_m2: Annotated[float, within(limits.FASTENERS_PER_M2)]
    chi: Annotated[float, within(limits.FASTENER_CHI)] | None = None
    conductivity: Conductivity | None = None
    area_mm2: Annotated[float, within(limits.FASTENER_AREA_MM2)] | None = None

    @model_validator(mode="after")
    def _is_given_one_way(self) -> Self:
        stated = [value is not None for value in (self.conductivity, self.area_mm2)]
        if any(stated) if self.chi is not None else not all(stated):
            raise RefusalError(gettext_noop("Give either χ, or both the conductivity and the area."), at=("chi",))
        return self


class InvertedRoof(Node):
    rain_mm_per_day: Annotated[float, within(limits.RAIN_MM_PER_DAY)] = 3
    drainage_factor: Annotated[float, within(limits.DRAINAGE_FACTOR)] = 0.04
