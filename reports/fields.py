"""Temperature fields on paper."""

from collections.abc import Mapping

from envelope.drawing import NARROW, WIDE, field_slices, field_svg
from envelope.engine.field.model import Model
from envelope.engine.field.result import Field
from envelope.voice import Voice

_TALLEST = 290  # leaves the page room for the conditions and the verdict


def field_pictures(
    model: Model,
    field: Field,
    voice: Voice,
    *,
    room: str | None,
    mould: float | None,
    room_names: Mapping[str, str] | None = None,
) -> list[str]:
    """One of a 2D field, and two slices through the coldest point of a 3D one, side by side."""
    cuts = field_slices(model, field, room)[:2]
    paper = (NARROW if len(cuts) == 2 else WIDE)._replace(tallest_plan=_TALLEST)
    return [
        field_svg(model, field, voice, mould_temperature=mould, room=room, cut=cut, paper=paper, room_names=room_names)
        for cut in cuts or [None]
    ]
