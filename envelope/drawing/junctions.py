"""A detail's geometry alone, for one that is not solved yet or cannot be."""

from collections.abc import Mapping
from math import prod

import numpy as np

from envelope.drawing.canvas import svg
from envelope.drawing.canvas.hatching import Patterns, likeliest_hatch
from envelope.drawing.canvas.labels import Placer
from envelope.drawing.canvas.palette import fill, stroke
from envelope.drawing.canvas.paper import WIDE, Paper
from envelope.drawing.solver.plan import Slice, plan_of
from envelope.drawing.solver.plan_paper import PlanSheet
from envelope.engine.solver import Model
from envelope.voice import Voice, gettext_noop

_LABEL = gettext_noop("The blocks of the detail, %(size)s")
_MOST_NUMBERED = 40


def blocks_svg(
    model: Model,
    voice: Voice,
    *,
    paper: Paper = WIDE,
    prefix: str = "b",
    cut: Slice | None = None,
    room_names: Mapping[str, str] | None = None,
    numbered: bool = True,
) -> str:
    """Blocks bear their numbers in the model. A 3D one is cut through its smallest block, unless `cut` says where."""
    cut = (cut or _through_smallest(model)) if model.dimensions == 3 else None
    plan = plan_of(model, cut, each_apart=numbered) or plan_of(model, cut, with_rooms=True)
    if plan is None:
        return ""
    sheet, patterns = PlanSheet(plan, voice, paper), Patterns(prefix)
    warmest = max((room.temperature for room in model.rooms), default=0)
    parts = []
    for room in model.rooms:
        tint = fill("warm" if room.temperature == warmest else "wet")
        parts.append(svg.path(sheet.area(plan.room(room.key)), f'{tint} fill-opacity=".1"'))
    shown = np.unique(plan.owners[1:-1, 1:-1][plan.solid[1:-1, 1:-1]]).tolist()
    for index in shown:
        block = model.blocks[index]
        body = patterns.fill(sheet.area(plan.owners == index), likeliest_hatch(block.conductivity or 0))
        title = f"{index + 1}. {block.label}" if numbered else block.label
        parts.append(svg.group("block", [f"<title>{svg.escape(title)}</title>", body], f'data-block="{index}"'))
    parts.append(svg.path(sheet.outlines(), stroke("edge", 0.9)))

    placer = Placer(sheet.bounds, [])
    for label, taken in sheet.rooms(room_names):
        placer.reserve(taken)
        parts.append(label)
    for index in shown if numbered and len(shown) <= _MOST_NUMBERED else ():
        if box := sheet.largest_box(plan.owners == index):
            spots = [(box.centre, way) for way in ((0, 0), (1, 0), (-1, 0))]
            parts.append(placer.place(str(index + 1), "text", spots))
    dimensions, bottom = sheet.dimensions()
    label = voice.say(_LABEL, size=sheet.caption)
    return svg.document("blocks", paper.width, bottom, label, [patterns.definitions(), *parts, dimensions])


def _through_smallest(model: Model) -> Slice | None:
    sized = [block.extents for block in model.blocks if block.room is None and len(block.extents) == 3]
    volumes = {extents: prod(max(end - start, 0) for start, end in extents) for extents in sized}
    smallest = min((extents for extents in volumes if volumes[extents] > 0), key=volumes.__getitem__, default=None)
    return (2, sum(smallest[2]) / 2) if smallest else None
