"""A detail: rectangular blocks between rooms, or a junction generated from the project's assemblies.

A half-built detail is a valid document, so that it can be stored and saved. What keeps it from being solved is found
when it is assessed.
"""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, TypeAdapter, model_validator

from envelope.engine.document import limits
from envelope.engine.document.base import (
    Area,
    Conductivity,
    Flag,
    Humidity,
    Identifier,
    Name,
    Node,
    RefusalError,
    SurfaceResistance,
    Temperature,
    within,
)
from envelope.engine.document.material import Material
from envelope.voice import gettext_noop

DETAILS = 100
ROOMS = 10
BLOCKS = 200
PROBES = 100
FLANKING = 20
COORDINATE_MM = limits.Range(-100_000, 100_000)
FLANKING_MM = limits.Range(0, 200_000)
FLANKING_U = limits.Range(0, 1000)
MEMBER_MM = limits.Range(10, 1000)
OPTIONAL_MEMBER_MM = limits.Range(0, 1000)
BALCONY_MM = limits.Range(100, 5000)
OVERLAP_MM = limits.Range(0, 200)

Template = Literal["corner", "slab", "ring_beam", "balcony", "reveal"]

_DRAWN_KEYS = ("rooms", "blocks", "probes_mm", "flanking", "indoor_humidity")
_BEARING_KEYS = ("bearing_mm", "edge_insulation_mm", "concrete_conductivity", "insulation_conductivity")
REFERENCES = ("wall", "second_wall", "floor", "window")
# What each template takes, in the order of its form: its assemblies, then its dimensions.
TEMPLATE_KEYS: dict[Template, tuple[str, ...]] = {
    "corner": ("wall", "second_wall"),
    "slab": ("wall", "floor", "slab_mm", "downstand_mm", *_BEARING_KEYS),
    "ring_beam": ("wall", "beam_mm", *_BEARING_KEYS),
    "balcony": ("wall", "floor", "slab_mm", "balcony_mm", "break_mm", "concrete_conductivity", "break_conductivity"),
    "reveal": ("wall", "window", "frame_depth_mm", "setback_mm", "overlap_mm", "insulation_conductivity"),
}

Coordinate = Annotated[float, within(COORDINATE_MM)]
Span = Annotated[tuple[Coordinate, ...], Field(min_length=2, max_length=2)]
Point = Annotated[tuple[Coordinate, ...], Field(min_length=2, max_length=3)]
Member = Annotated[float, within(MEMBER_MM)]
OptionalMember = Annotated[float, within(OPTIONAL_MEMBER_MM)]


class Room(Node):
    name: Name | None = None
    temperature: Temperature
    surface_resistance: SurfaceResistance
    window: Flag = False  # the part of the warm room in front of a window, whose surface is not judged


class Block(Node):
    name: Name | None = None
    x_mm: Span
    y_mm: Span
    z_mm: Span | None = None
    material: Material | None = None
    room: Identifier | None = None

    @model_validator(mode="after")
    def _is_material_or_room(self) -> Self:
        if (self.material is None) == (self.room is None):
            raise RefusalError(gettext_noop("A block is either a material or a room."), at=("material",))
        return self

    @property
    def spans(self) -> tuple[tuple[float, float], ...]:
        return tuple((span[0], span[1]) for span in (self.x_mm, self.y_mm, self.z_mm) if span)


class Flanking(Node):
    name: Name | None = None
    u: Annotated[float, within(FLANKING_U)]
    length_mm: Annotated[float, within(FLANKING_MM)] | None = None
    area_m2: Area | None = None

    @model_validator(mode="after")
    def _has_one_size(self) -> Self:
        if (self.length_mm is None) == (self.area_m2 is None):
            raise RefusalError(gettext_noop("Give either the length (2D) or the area (3D)."), at=("length_mm",))
        return self


class Detail(Node):
    id: Identifier | None = None
    name: Name | None = None

    rooms: Annotated[dict[Identifier, Room], Field(max_length=ROOMS)] = {}
    blocks: Annotated[tuple[Block, ...], Field(max_length=BLOCKS)] = ()
    probes_mm: Annotated[tuple[Point, ...], Field(max_length=PROBES)] = ()
    flanking: Annotated[tuple[Flanking, ...], Field(max_length=FLANKING)] = ()
    indoor_humidity: Humidity | None = None  # of the warm room, where it is not the project's

    # A dimension that is left out follows the assemblies.
    template: Template | None = None
    wall: Name | None = None
    second_wall: Name | None = None
    floor: Name | None = None
    window: Name | None = None
    slab_mm: Member | None = None
    downstand_mm: OptionalMember | None = None
    beam_mm: Member | None = None
    bearing_mm: Member | None = None
    edge_insulation_mm: OptionalMember | None = None
    balcony_mm: Annotated[float, within(BALCONY_MM)] | None = None
    break_mm: OptionalMember | None = None
    frame_depth_mm: Member | None = None
    setback_mm: OptionalMember | None = None
    overlap_mm: Annotated[float, within(OVERLAP_MM)] | None = None
    concrete_conductivity: Conductivity | None = None
    insulation_conductivity: Conductivity | None = None
    break_conductivity: Conductivity | None = None

    @model_validator(mode="after")
    def _has_only_its_own_keys(self) -> Self:
        own = TEMPLATE_KEYS[self.template] if self.template else _DRAWN_KEYS
        for key, value in self:
            if key not in {"id", "name", "template", *own} and value not in (None, (), {}):
                message = gettext_noop("This kind of detail takes only %(keys)s.")
                raise RefusalError(message, at=(key,), keys=", ".join(own))
        return self

    @property
    def references(self) -> dict[str, str]:
        """By key: the id or name of each assembly that the detail is made from."""
        return {key: getattr(self, key) for key in REFERENCES if getattr(self, key)}

    @property
    def is_3d(self) -> bool:
        return any(block.z_mm for block in self.blocks)


def dimension_range(key: str) -> limits.Range:
    """What a detail accepts for one of a template's numbers."""
    annotation: Any = Detail.model_fields[key].annotation
    number, _left_out = TypeAdapter(annotation).json_schema()["anyOf"]
    return limits.Range(number["minimum"], number["maximum"])
