"""What a new detail begins as."""

from django.utils.translation import gettext

from envelope.engine.document import Conditions, Detail, Project, limits, validate
from envelope.engine.heat.surfaces import INSIDE_RESISTANCE, OUTSIDE_RESISTANCE
from envelope.engine.junctions.draft import AIR_MM, INSIDE, OUTSIDE
from envelope.engine.moisture.conditions import design_conditions
from envelope.engine.rules.elements import ELEMENTS

_WALL_MM, _HEIGHT_MM, _CONDUCTIVITY = 400, 1000, 0.1


def new_junction(template: str, source: Project) -> Detail:
    """With the project's first external wall and first window. Raises InvalidProjectError."""
    layered = [each for each in source.assemblies if not ELEMENTS[each.element].is_opening]
    walls = sorted(layered, key=lambda each: (each.element != "external_wall", not each.layers))
    data = {"template": template, "wall": walls[0].id if walls else None}
    if template == "reveal":
        windows = sorted(
            (each for each in source.assemblies if each.opening), key=lambda each: each.element != "window"
        )
        data["window"] = windows[0].id if windows else None
    return validate(Detail, data)


def new_blocks(source: Project) -> Detail:
    """A plain wall between the project's design temperatures, to build on."""
    given = design_conditions(source, Conditions(), ELEMENTS["external_wall"])
    inside = min(round(given.indoor_air_temperature, 6), limits.TEMPERATURE.most)
    rsi, height = INSIDE_RESISTANCE["horizontal"], [0, _HEIGHT_MM]
    data = {
        "rooms": {
            INSIDE: {"temperature": inside, "surface_resistance": rsi},
            OUTSIDE: {"temperature": given.outdoor_temperature, "surface_resistance": OUTSIDE_RESISTANCE},
        },
        "blocks": [
            {"x_mm": [-AIR_MM, 0], "y_mm": height, "room": INSIDE},
            {"x_mm": [_WALL_MM, _WALL_MM + AIR_MM], "y_mm": height, "room": OUTSIDE},
            {
                "x_mm": [0, _WALL_MM],
                "y_mm": height,
                "material": {"name": gettext("Wall"), "conductivity": _CONDUCTIVITY},
            },
        ],
    }
    return validate(Detail, data)
