"""What a task can state beside layers: a house's rows, coefficients of heat transfer, and the figures that can vary."""

from typing import Annotated, Literal, Self, get_args

from pydantic import Field, model_validator

from classroom.tasks.ids import refuse_repeated_ids
from envelope.engine.document import FACTOR, Assembly, Identifier, Name, Node, limits, within

MOST_ROWS = 20
ALPHA = limits.Range(1, 100)  # W/(m²·K)

WindowFigure = Literal["width_mm", "height_mm", "frame_mm", "u_frame", "u_glass", "psi_glass"]
RowFigure = Literal["area_m2", "u"]
Figure = Literal[WindowFigure, RowFigure]
WINDOW_FIGURES: tuple[WindowFigure, ...] = get_args(WindowFigure)
ROW_FIGURES: tuple[RowFigure, ...] = get_args(RowFigure)
# Of every number that can vary.
BOUNDS: dict[str, limits.Range] = {
    "thickness": limits.THICKNESS_MM,
    "outdoor_temperature": limits.TEMPERATURE,
    "indoor_humidity": limits.HUMIDITY,
    "width_mm": limits.OPENING_SIZE_MM,
    "height_mm": limits.OPENING_SIZE_MM,
    "frame_mm": limits.FRAME_MM,
    "u_frame": limits.U_VALUE,
    "u_glass": limits.U_VALUE,
    "psi_glass": limits.SPACER_PSI,
    "area_m2": limits.AREA_M2,
    "u": limits.U_VALUE,
}


class Alphas(Node):
    """Given in place of the surface resistances. One that is left out is the reciprocal of the assembly's."""

    inside: Annotated[float, within(ALPHA)] | None = None
    outside: Annotated[float, within(ALPHA)] | None = None

    @property
    def resistances(self) -> dict[str, float]:
        return {key: 1 / alpha for key, alpha in (("rsi", self.inside), ("rse", self.outside)) if alpha}


class HouseRow(Node):
    id: Identifier
    name: Name | None = None
    area_m2: Annotated[float, within(limits.AREA_M2)]
    u: Annotated[float, within(limits.U_VALUE)]
    b: Annotated[float, within(FACTOR)] = 1

    @property
    def heat_transfer(self) -> float:
        return self.area_m2 * self.u * self.b


class House(Node):
    """The envelope of a small house, with each surface's U given."""

    rows: Annotated[tuple[HouseRow, ...], Field(min_length=1, max_length=MOST_ROWS)]
    delta_u: Annotated[float, within(limits.DELTA_U)] = 0.02

    @property
    def counted(self) -> list[HouseRow]:
        """As in the engine, a surface with b = 0 is no part of the envelope."""
        return [row for row in self.rows if row.b]

    @property
    def area_m2(self) -> float:
        return sum(row.area_m2 for row in self.counted)

    @model_validator(mode="after")
    def _ids_differ(self) -> Self:
        refuse_repeated_ids((row.id for row in self.rows), "rows")
        return self


def is_glazed(assembly: Assembly) -> bool:
    """Whether it is a window or door whose U follows from its parts."""
    return assembly.opening is not None and assembly.opening.u is None


def holds_figure(assembly: Assembly, house: House | None, what: str, row: str | None) -> bool:
    if what in ROW_FIGURES:
        return house is not None and any(each.id == row for each in house.rows)
    return row is None and (what not in WINDOW_FIGURES or is_glazed(assembly))
