"""An outer corner in plan. The first wall's layers follow x, and the second's y."""

from collections.abc import Iterator
from typing import NamedTuple

from envelope.engine.document import Material
from envelope.engine.junctions.draft import AIR_MM, FILM, INSIDE, OUTSIDE, Draft, Span, cut_off
from envelope.engine.junctions.roles import LAYERED, WALL, Role
from envelope.engine.junctions.strips import Strips
from envelope.engine.junctions.templates.template import JunctionTemplate
from envelope.voice import gettext_noop

_SECOND_WALL = Role(
    "second_wall", gettext_noop("Second wall"), LAYERED, left_out=gettext_noop("The same as the first"), is_wall=True
)


class _Course(NamedTuple):
    stage: int  # lining, structure, what lies between, outer insulation, finish, film
    into_stage_mm: float
    is_first_wall: bool
    span: Span
    material: Material


def _draw(draft: Draft) -> None:
    """Built from the inside out, each layer covering the ends of those before it. So like layers join unbroken."""
    second = draft.walls.get(_SECOND_WALL.key)
    first, other = draft.wall, second or draft.wall
    far = -cut_off(max(first.thickness_mm, other.thickness_mm))
    draft.put((far, first.thickness_mm + AIR_MM), (far, other.thickness_mm + AIR_MM), OUTSIDE)
    draft.put((far, 0), (far, 0), INSIDE)
    x_mm = y_mm = 0.0
    courses = (*_courses(draft, first, is_first=True), *_courses(draft, other, is_first=False))
    for course in sorted(courses, key=lambda course: course[:3]):
        if course.is_first_wall:
            draft.put(course.span, (far, y_mm), course.material)
            x_mm = course.span[1]
        else:
            draft.put((far, x_mm), course.span, course.material)
            y_mm = course.span[1]
    draft.flank(WALL.label, first.u, other.thickness_mm - far)
    draft.flank((_SECOND_WALL if second else WALL).label, other.u, first.thickness_mm - far)


def _courses(draft: Draft, wall: Strips, *, is_first: bool) -> Iterator[_Course]:
    structure, insulation = wall.structure, wall.outer_insulation
    outer = (insulation.start_mm, insulation.end_mm) if insulation else (structure.end_mm,) * 2
    starts = (0.0, structure.start_mm, structure.end_mm, *outer)
    for strip in wall.strips:
        stage = max(stage for stage, start in enumerate(starts) if start <= strip.start_mm)
        yield _Course(stage, strip.start_mm - starts[stage], is_first, (strip.start_mm, strip.end_mm), strip.material)
    yield _Course(len(starts), 0, is_first, draft.film_on(wall), FILM)


TEMPLATE = JunctionTemplate(draw=_draw, roles=(WALL, _SECOND_WALL), own_names=(_SECOND_WALL.label,))
