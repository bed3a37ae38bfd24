"""Metal that crosses a solid layer. Only its shape is stored: what it does to U always comes from its field."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from envelope.engine.document import limits
from envelope.engine.document.base import Conductivity, Flag, Name, Node, RefusalError, within
from envelope.voice import gettext_noop

Sheet = Annotated[float, within(limits.SHEET_MM)]
Size = Annotated[float, within(limits.BRIDGE_SIZE_MM)]
Reach = Annotated[float, within(limits.REACH_MM)]
Count = Annotated[float, within(limits.FIXINGS_PER_M2)]


class BaseBridge(Node):
    name: Name | None = None
    conductivity: Conductivity
    adopted: Flag = False
    typical: Flag = False


class Profile(BaseBridge):
    shape: Literal["C", "U", "Z"] = "C"
    web: Literal["across", "flat"] = "across"  # across the layer as in a CW stud, or flat as in a CD profile
    against: Literal["inner", "outer"] = "inner"  # the face of the layer that it starts from
    width_mm: Size
    depth_mm: Size | None = None  # the whole layer, unless given
    sheet_mm: Sheet
    lip_mm: Reach = 6  # of a C
    spacing_mm: Annotated[float, within(limits.SPACING_MM)]

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if self.width_mm >= self.spacing_mm:
            raise RefusalError(gettext_noop("The spacing must be greater than the width."), at=("spacing_mm",))
        if 2 * self.sheet_mm > min(self.width_mm, self.depth_mm or self.width_mm):
            raise RefusalError(gettext_noop("The sheet is too thick for a profile of this size."), at=("sheet_mm",))
        return self


class Pins(BaseBridge):
    """Dowels or ties."""

    per_m2: Count
    diameter_mm: Annotated[float, within(limits.DIAMETER_MM)]
    anchor_mm: Reach = 50  # into what lies inside the layer
    recess_mm: Reach = 0  # of the head, below the layer's outer face
    reach_mm: Reach = 0  # beyond that face

    @model_validator(mode="after")
    def _ends_once(self) -> Self:
        if self.recess_mm and self.reach_mm:
            message = gettext_noop("A fixing is either recessed or reaches beyond the layer, not both.")
            raise RefusalError(message, at=("reach_mm",))
        return self


class Brackets(BaseBridge):
    """A foot on a pad, and a blade through the layer to a rail."""

    per_m2: Count
    height_mm: Size
    sheet_mm: Sheet
    foot_mm: Size = 50
    pad_mm: Reach = 0
    pad_conductivity: Conductivity = 0.1
    reach_mm: Reach = 40  # beyond the layer's outer face
    rail_mm: Reach = 50  # the width of the rail, which draws heat from the blade as a fin does


Bridge = Profile | Pins | Brackets
