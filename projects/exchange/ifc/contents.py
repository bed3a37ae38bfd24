"""What was found in a model, with the layers in the model's order. It passes between processes as JSON."""

from typing import Literal

from pydantic import BaseModel

LayerKind = Literal["solid", "air", "ventilated", "foil"]
Reason = Literal["no_layers", "no_widths", "past_limits"]


class Found(BaseModel, frozen=True):
    pass


class Values(Found, frozen=True):
    conductivity: float | None = None
    density: float | None = None
    specific_heat: float | None = None
    mu: float | None = None


class Layer(Found, frozen=True):
    name: str
    thickness_mm: float
    kind: LayerKind = "solid"
    values: Values = Values()

    @property
    def is_unknown(self) -> bool:
        return self.kind == "solid" and self.values.conductivity is None


class BuildUp(Found, frozen=True):
    name: str
    element: str
    external: bool | None
    layers: tuple[Layer, ...]
    count: int  # of the elements built this way
    measured: int  # how many of them state an area
    area_m2: float

    @property
    def unknown_materials(self) -> list[str]:
        return list(dict.fromkeys(layer.name for layer in self.layers if layer.is_unknown))

    @property
    def envelope_area_m2(self) -> float | None:
        """A partial sum would pass for the whole."""
        return self.area_m2 if self.external and self.measured == self.count else None


class Unread(Found, frozen=True):
    name: str
    reason: Reason
    count: int


class Contents(Found, frozen=True):
    name: str
    build_ups: tuple[BuildUp, ...]
    unread: tuple[Unread, ...]

    @property
    def unknown_materials(self) -> list[str]:
        return list(dict.fromkeys(name for each in self.build_ups for name in each.unknown_materials))
