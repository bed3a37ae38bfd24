"""The slab or basement that an element against the ground belongs to."""

from typing import Annotated, Self

from pydantic import model_validator

from envelope.engine.document import limits
from envelope.engine.document.base import Area, Conductivity, Node, RefusalError, Thickness, within
from envelope.voice import gettext_noop

Length = Annotated[float, within(limits.LENGTH_M)]


class EdgeInsulation(Node):
    depth_m: Length | None = None
    width_m: Length | None = None
    thickness_mm: Thickness
    conductivity: Conductivity

    @model_validator(mode="after")
    def _lies_one_way(self) -> Self:
        if (self.depth_m is None) == (self.width_m is None):
            raise RefusalError(gettext_noop("Give either the depth or the width."), at=("depth_m",))
        return self


class Ground(Node):
    """A basement wall needs only its depth, so a floor's dimensions are optional here."""

    area_m2: Area | None = None
    perimeter_m: Length | None = None
    wall_thickness_mm: Annotated[float, within(limits.Range(0, limits.THICKNESS_MM.most))] | None = None
    soil_conductivity: Annotated[float, within(limits.SOIL_CONDUCTIVITY)] = 2
    depth_m: Annotated[float, within(limits.DEPTH_M)] = 0
    edge_insulation: EdgeInsulation | None = None

    @model_validator(mode="after")
    def _edge_insulates(self) -> Self:
        if self.edge_insulation and self.edge_insulation.conductivity > self.soil_conductivity:
            message = gettext_noop("Edge insulation cannot conduct better than the soil.")
            raise RefusalError(message, at=("edge_insulation", "conductivity"))
        return self
