"""A window or door: a declared U, or its frame, glass and spacer."""

from typing import Annotated, Self

from pydantic import model_validator

from envelope.engine.document import limits
from envelope.engine.document.base import Node, RefusalError, within
from envelope.voice import gettext_noop

Size = Annotated[float, within(limits.OPENING_SIZE_MM)]
UValue = Annotated[float, within(limits.U_VALUE)]
PARTS = ("width_mm", "height_mm", "frame_mm", "u_frame", "u_glass", "psi_glass")


class Opening(Node):
    u: UValue | None = None
    width_mm: Size | None = None
    height_mm: Size | None = None
    frame_mm: Annotated[float, within(limits.FRAME_MM)] | None = None
    u_frame: UValue | None = None
    u_glass: UValue | None = None
    psi_glass: Annotated[float, within(limits.SPACER_PSI)] | None = None

    @model_validator(mode="after")
    def _is_given_one_way(self) -> Self:
        for key in PARTS:
            if (getattr(self, key) is None) == (self.u is None):
                message = gettext_noop("Give either the declared U alone, or all of the size, frame, glass and spacer.")
                raise RefusalError(message, at=(key,))
        if self.width_mm and self.height_mm and 2 * (self.frame_mm or 0) >= min(self.width_mm, self.height_mm):
            raise RefusalError(gettext_noop("A frame this wide leaves no room for the glass."), at=("frame_mm",))
        return self
