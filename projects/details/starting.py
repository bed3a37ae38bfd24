"""What a new detail begins as."""

from django.utils.translation import gettext

from envelope.engine.document import Conditions, Detail, Project, limits, validate
from envelope.engine.heat import INSIDE_RESISTANCE, OUTSIDE_RESISTANCE
from envelope.engine.junctions import AIR_MM, INSIDE, OUTSIDE, TEMPLATES
from envelope.engine.moisture import design_conditions
from envelope.engine.rules import ELEMENTS

_WALL_MM, _HEIGHT_MM, _CONDUCTIVITY = 400, 1000, 0.1


def new_junction(template: str, source: Project) -> Detail:
    """With the project's first choice for each assembly that it needs. Raises InvalidProjectError."""
    known = validate(Detail, {"template": template}).template
    data: dict[str, str | None] = {"template": template}
    for role in TEMPLATES[known].roles if known else ():
        if role.is_needed and (assembly := role.first_choice(source.assemblies)):
            data[role.key] = assembly.id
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
