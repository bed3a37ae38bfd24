"""Temperature fields on paper."""

from collections.abc import Mapping
from functools import partial

from envelope import wording
from envelope.drawing import NARROW, WIDE, field_slices, field_svg
from envelope.drawing.solver.plan import Slice
from envelope.engine.bridges import SolvedField
from envelope.engine.solver import Field, Model
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.bridges.facts import limit_facts
from envelope.wording.junctions.detail import own_name
from reports.content.chapter import AssemblyChapter

_TALLEST = 290  # leaves the page room for the conditions and the verdict
_LARGE_MM = 1000
_DEPTH_AXIS = 1
_ROUND = ("dowels", "ties")  # both slices through one look the same
_CONDITIONS = _(
    "Inside %(inside)s °C with a surface resistance of %(mould_rsi)s m²·K/W, and outside %(outside)s °C with "
    "%(rse)s m²·K/W. The heat flow comes from a second solve, with %(rsi)s m²·K/W inside."
)
_FIXING = _("A quarter of one fixing, with the area that belongs to it.")
_HALF_PERIOD = _("In a direction in which the framing is symmetric, half of its period is solved.")


def field_pictures(
    model: Model,
    field: Field,
    voice: Voice,
    *,
    room: str | None,
    mould: float | None,
    room_names: Mapping[str, str] | None = None,
    depth_axis: int | None = None,
    slices: int = 2,
) -> list[str]:
    """A 2D field, with a close-up if it is a large detail, or two slices through the coldest point of a 3D one."""
    views: list[tuple[Slice | None, bool]] = [(cut, False) for cut in field_slices(model, field, room)[:slices]]
    if not views:
        is_large = room and depth_axis is None and max(lines[-1] - lines[0] for lines in field.lines) > _LARGE_MM
        views = [(None, False), (None, True)] if is_large else [(None, False)]
    draw = partial(
        field_svg, model, field, voice, mould_temperature=mould, room=room, room_names=room_names, depth_axis=depth_axis
    )
    paper = (NARROW if len(views) == 2 else WIDE)._replace(tallest_plan=_TALLEST)
    return [
        draw(cut=cut, close_up=close_up, paper=paper, prefix=f"f{model.key[:8]}-{number}")
        for number, (cut, close_up) in enumerate(views)
    ]


def materials_of(model: Model, voice: Voice) -> list[tuple[str, str]]:
    """Each name with the λ that it was solved with, once."""
    named = (
        (own_name(each.label, voice) or voice.gettext("unnamed material"), voice.significant(each.conductivity))
        for each in model.blocks
        if each.conductivity
    )
    return list(dict.fromkeys(named))


def field_page(chapter: AssemblyChapter, solved: SolvedField) -> dict[str, object]:
    """For the field of an assembly, or of one of its profiles or fixings."""
    result, voice, model = chapter.result, chapter.voice, solved.model
    inside, outside = model.rooms
    names = dict(zip((inside.key, outside.key), chapter.sides, strict=True))
    facts = wording.field_facts(result, voice, solved)
    if solved.bridge is None:
        facts = (*(each for each in chapter.tell(limit_facts) if each.label != facts[0].label), *facts)
    is_part = model.dimensions == 3 and len(model.periodic) < 2
    return {
        "title": solved.title(voice),
        "pictures": field_pictures(
            model,
            solved.field,
            voice,
            room=solved.room,
            mould=solved.mould_temperature,
            room_names=names,
            depth_axis=_DEPTH_AXIS,
            slices=1 if solved.bridge and solved.bridge[1] in _ROUND else 2,
        ),
        "caption": voice.gettext(_FIXING if solved.bridge else _HALF_PERIOD) if is_part else "",
        "conditions": voice.say(
            _CONDITIONS,
            inside=voice.fixed(inside.temperature, 1),
            outside=voice.fixed(outside.temperature, 1),
            mould_rsi=inside.surface_resistance,
            rse=outside.surface_resistance,
            rsi=result.surfaces.rsi,
        ),
        "materials": materials_of(model, voice),
        "facts": facts,
    }
