"""The inputs of a detail's form."""

from functools import partial
from typing import Any

from django.utils.translation import gettext, gettext_lazy
from django.utils.translation import gettext_lazy as _

from envelope.engine.document import (
    COORDINATE_MM,
    FLANKING_MM,
    FLANKING_U,
    ROOMS,
    Detail,
    Project,
    dimension_range,
    limits,
)
from envelope.engine.junctions import ROLES, TEMPLATES, Role
from envelope.web.language import voice
from envelope.web.live.inputs import Choice, Data, Input, InputTable, under
from envelope.wording.junctions.detail import room_name
from envelope.wording.junctions.templates import DIMENSIONS
from envelope.wording.titles import assembly_titles
from projects.editor.inputs.material import MATERIAL_INPUTS
from projects.editor.new_layers import UNKNOWN_MATERIAL

_DEPTH_MM = 1000  # of a 2D detail that becomes 3D
_MATERIAL = "material"

_ROOM = {
    "name": Input(_("Name"), kind="text"),
    "temperature": Input(_("Air temperature"), limits.TEMPERATURE, "°C"),
    "surface_resistance": Input(_("Surface resistance"), limits.SURFACE_RESISTANCE, "m²·K/W"),
    "window": Input(_("In front of a window"), kind="flag"),
}
_BLOCK = {
    "name": Input(_("Name"), kind="text"),
    **{f"{axis}_mm": Input(axis, COORDINATE_MM, "mm", step=10) for axis in "xyz"},
    **MATERIAL_INPUTS,
}
_FLANKING = {
    "name": Input(_("Name"), kind="text"),
    "u": Input("U", FLANKING_U, "W/(m²·K)"),
    "length_mm": Input(_("Length"), FLANKING_MM, "mm"),
    "area_m2": Input(_("Area"), limits.AREA_M2, "m²"),
}


def _dimension(key: str) -> Input:
    label, unit = DIMENSIONS[key]
    bounds = dimension_range(key)
    return Input(gettext_lazy(label), bounds, unit, optional=True, step=10 if unit == "mm" else None)


def _room_at(position: int, data: Data) -> Data:
    room: Data = list(data["rooms"].values())[position]
    return room


def _room_input(position: int, key: str) -> Input:
    """A room's key is any text, so its inputs go by its position."""
    spec = _ROOM[key]
    return Input(
        spec.label,
        spec.bounds,
        spec.unit,
        spec.kind,
        get=lambda data: _room_at(position, data).get(key),
        put=lambda data, value: _room_at(position, data).update({key: value}),
    )


def _put_depth(data: Data, is_3d: bool) -> None:
    for block in data["blocks"]:
        block["z_mm"] = block.get("z_mm", [0, _DEPTH_MM]) if is_3d else None
    data["probes_mm"] = [[*point, 0][: 3 if is_3d else 2] for point in data["probes_mm"]]
    for each in data["flanking"]:
        if is_3d and "length_mm" in each:
            each["area_m2"] = max(each.pop("length_mm") * _DEPTH_MM / 1e6, limits.AREA_M2.least)
        elif not is_3d and "area_m2" in each:
            each["length_mm"] = min(each.pop("area_m2") * 1e6 / _DEPTH_MM, FLANKING_MM.most)


DETAIL_INPUTS: InputTable = {
    "name": Input(_("Name"), kind="text"),
    "indoor_humidity": Input(_("Humidity of the warm room"), limits.HUMIDITY, "%", optional=True),
    "is_3d": Input(
        _("Three dimensions"),
        kind="flag",
        get=lambda data: any("z_mm" in block for block in data["blocks"]),
        put=_put_depth,
    ),
    "probes_mm": Input(_("Probe"), COORDINATE_MM, "mm", step=10),
    **{key: Input(gettext_lazy(role.label), kind="choice") for key, role in ROLES.items()},
    **{key: _dimension(key) for key in DIMENSIONS},
    **{f"room{position}_{key}": _room_input(position, key) for position in range(ROOMS) for key in _ROOM},
    **under("blocks", _BLOCK),
    **under("flanking", _FLANKING),
}


def table_for(detail: Detail, source: Project) -> InputTable:
    """With the choices that depend on the detail's rooms and the project's assemblies."""
    own = TEMPLATES[detail.template].roles if detail.template else ()
    roles = ROLES | {role.key: role for role in own}
    references = {key: _reference_input(role, detail, source) for key, role in roles.items()}
    return {**DETAIL_INPUTS, **references, "blocks.fill": _fill_input(detail)}


def _option(text: str | None) -> str | None:
    """An id or a key as an option's value, whose case would otherwise be lost."""
    return text and text.encode().hex()


def _put_reference(key: str, data: Data, option: Any) -> None:
    data[key] = option and bytes.fromhex(option).decode()


def _reference_input(role: Role, detail: Detail, source: Project) -> Input:
    chosen = detail.references.get(role.key)
    titles = assembly_titles(source.assemblies, voice(), source.edition)
    choices = [
        Choice(_option(assembly.id), title)
        for assembly, title in zip(source.assemblies, titles, strict=True)
        if role.suits(assembly) or assembly.id == chosen
    ]
    if chosen and all(assembly.id != chosen for assembly in source.assemblies):
        choices.insert(0, Choice(_option(chosen), gettext("Missing assembly")))
    if role.left_out or not chosen:
        choices.insert(0, Choice(None, gettext(role.left_out) if role.left_out else "–"))
    return Input(
        gettext_lazy(role.label),
        kind="choice",
        choices=choices,
        get=lambda data: _option(data.get(role.key)),
        put=partial(_put_reference, role.key),
    )


def _put_fill(block: Data, option: str) -> None:
    if option == _MATERIAL:
        block.update(room=None, material=block.get("material", UNKNOWN_MATERIAL))
    else:
        block.update(room=bytes.fromhex(option).decode(), material=None)


def _fill_input(detail: Detail) -> Input:
    names = {block.room: block.room for block in detail.blocks if block.room}
    names |= {key: room_name(detail, key, voice()) for key in detail.rooms}
    rooms = [Choice(_option(key), name, gettext("Rooms")) for key, name in names.items()]
    return Input(
        _("Filled with"),
        kind="choice",
        choices=[Choice(_MATERIAL, gettext("Material")), *rooms],
        get=lambda block: _option(block.get("room")) or _MATERIAL,
        put=_put_fill,
    )
