"""From what a model holds to the project file."""

from collections.abc import Callable, Mapping, Sequence

from django.utils.translation import gettext

from envelope.engine import load
from envelope.engine.document import FORMAT, VERSION, Project, Settings, limits
from envelope.web.live.inputs import Data
from projects.editor.new_layers import STARTERS
from projects.exchange.ifc.contents import BuildUp, Layer

# By a material's name, what makes a layer of it where the model has no λ.
Completions = Mapping[str, Callable[[Layer], Data]]


def assembly(build_up: BuildUp, completions: Completions, *, element: str = "", flip: bool = False) -> Data:
    layers = [_layer(each, completions) for each in build_up.layers]
    return {"name": build_up.name, "element": element or build_up.element, "layers": layers[::-1] if flip else layers}


def project(name: str, parts: Sequence[tuple[Data, float | None]], settings: Settings) -> Project:
    """Of assemblies, each with its area in the whole envelope if it has one."""
    assemblies, surfaces = [], []
    for number, (data, area_m2) in enumerate(parts, start=1):
        assemblies.append({"id": assembly_id(number)} | data)
        if area_m2:
            surfaces.append({"assembly": assembly_id(number), "area_m2": area_m2})
    whole = {"whole_envelope": {"drop_assembly_delta_u": True, "surfaces": surfaces}} if surfaces else {}
    head = {"format": FORMAT, "version": VERSION, **settings.as_data(), "name": name or None}
    return load({**head, "assemblies": assemblies, **whole})


def assembly_id(number: int) -> str:
    return f"ifc{number}"


def cavity(kind: str, layer: Layer) -> Data:
    return STARTERS[kind].make(None) | {"name": layer.name, "thickness_mm": layer.thickness_mm}


def blank(layer: Layer) -> Data:
    """A layer that resists no heat and has no known sd."""
    thickness_mm = max(layer.thickness_mm, limits.THICKNESS_MM.least)
    return {"kind": "resistance", "name": layer.name, "thickness_mm": thickness_mm, "resistance": 0}


def _layer(layer: Layer, completions: Completions) -> Data:
    if layer.is_unknown:
        return completions[layer.name](layer)
    if layer.kind == "foil":
        return blank(layer)
    if layer.kind != "solid":
        return cavity(layer.kind, layer)
    material = {"name": layer.name, **layer.values.model_dump(exclude_none=True), "source": gettext("IFC model")}
    return {"thickness_mm": layer.thickness_mm, "material": material}
