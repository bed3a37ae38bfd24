"""The buttons of a detail's form."""

from copy import deepcopy
from functools import partial
from itertools import count

from django.utils.translation import gettext

from envelope.engine.document import Conditions, Detail, InvalidProjectError, Project, limits, validate
from envelope.engine.moisture import design_conditions
from envelope.voice import gettext_noop
from envelope.web.language import voice
from envelope.web.live.actions import Action, Edit
from envelope.web.live.inputs import Data
from envelope.web.live.paths import find
from envelope.wording.junctions.detail import detail_title, own_name
from projects.assessing import assess_in
from projects.editor.actions import set_material
from projects.editor.new_layers import UNKNOWN_MATERIAL

_NEW_BLOCK_MM = (0, 100)


def actions_for(source: Project) -> dict[str, Action]:
    plain = (add_block, set_block_material, duplicate_row, move_row, remove_row)
    adding = (add_room, remove_room, add_probe, add_flanking)
    return {action.__name__: action for action in (*plain, *adding)} | {"to_blocks": partial(to_blocks, source)}


def add_block(edit: Edit) -> None:
    blocks = edit.data["blocks"]
    spans = {f"{axis}_mm": list(_NEW_BLOCK_MM) for axis in _axes(edit.data)}
    blocks.append({**spans, "material": dict(UNKNOWN_MATERIAL)})
    edit.arguments = {**edit.arguments, "path": f"blocks.{len(blocks) - 1}"}
    edit.focus = f"f-{edit.path}.x_mm.0"
    set_block_material(edit)


def set_block_material(edit: Edit) -> None:
    if edit.arguments.get("starter") == "air":
        raise LookupError
    set_material(edit)
    edit.target().pop("room", None)
    edit.view.pop("part", None)


def duplicate_row(edit: Edit) -> None:
    rows, position = _row(edit)
    rows.insert(position + 1, deepcopy(rows[position]))


def move_row(edit: Edit) -> None:
    rows, position = _row(edit)
    target = min(max(position + (-1 if edit.arguments.get("direction") == "up" else 1), 0), len(rows) - 1)
    rows.insert(target, rows.pop(position))
    edit.view["open"] = str(target)


def remove_row(edit: Edit) -> None:
    rows, position = _row(edit)
    del rows[position]
    edit.view["open"] = ""


def add_room(edit: Edit) -> None:
    rooms = edit.data["rooms"]
    number = next(number for number in count(len(rooms) + 1) if f"room{number}" not in rooms)
    name = gettext("Room %(number)s") % {"number": number}
    rooms[f"room{number}"] = {"name": name, "temperature": 20, "surface_resistance": 0.13}
    edit.focus = f"f-room{len(rooms) - 1}_name"


def remove_room(edit: Edit) -> None:
    """Its blocks go with it."""
    key = edit.arguments["room"]
    del edit.data["rooms"][key]
    edit.data["blocks"] = [block for block in edit.data["blocks"] if block.get("room") != key]
    edit.view["open"] = ""


def add_probe(edit: Edit) -> None:
    last: Data = next((block for block in reversed(edit.data["blocks"]) if "material" in block), {})
    edit.data["probes_mm"].append([last.get(f"{axis}_mm", [0])[0] for axis in _axes(edit.data)])
    edit.focus = f"f-probes_mm.{len(edit.data['probes_mm']) - 1}.0"


def add_flanking(edit: Edit) -> None:
    edit.data["flanking"].append({"u": 0} | ({"area_m2": 1} if "z" in _axes(edit.data) else {"length_mm": 1000}))
    edit.focus = f"f-flanking.{len(edit.data['flanking']) - 1}.u"


def to_blocks(source: Project, edit: Edit) -> None:
    """From now on the detail no longer follows the assemblies, so it keeps their room's humidity too."""
    detail = validate(Detail, edit.data)
    result = assess_in(source, detail)
    if result.junction is None:
        raise InvalidProjectError.because(gettext_noop("Only a junction that can be drawn can be converted."))
    data: Data = result.drawn.as_data() | {"name": detail_title(detail, voice())}
    for room in data["rooms"].values():
        room["temperature"] = round(room["temperature"], 6)
    for each in (*(block["material"] for block in data["blocks"] if "material" in block), *data["flanking"]):
        number = "u" if "u" in each else "conductivity"
        each.update({number: float(f"{each[number]:.5g}"), "name": own_name(each.get("name", ""), voice()) or None})
    wall = result.junction.wall
    shared = design_conditions(source, Conditions(), wall.element)
    humidity = wall.conditions.indoor_humidity + wall.conditions.humidity_margin - shared.humidity_margin
    if humidity != shared.indoor_humidity:
        data["indoor_humidity"] = min(max(humidity, limits.HUMIDITY.least), limits.HUMIDITY.most)
    edit.data = data


def _axes(data: Data) -> str:
    return "xyz" if any(block.get("z_mm") for block in data["blocks"]) else "xy"


def _row(edit: Edit) -> tuple[list[object], int]:
    slot = find(edit.data, edit.path)
    if not isinstance(slot.key, int) or edit.path.count(".") != 1:
        raise LookupError(edit.path)
    return slot.holder, slot.key
