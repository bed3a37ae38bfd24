"""How thick any one layer of an assembly must be, under a project's settings."""

from envelope.engine.document import Assembly, Settings
from envelope.engine.heat import ThicknessFor, assess_layers, find_thicknesses, heat_flow_of
from envelope.engine.moisture import design_conditions
from envelope.engine.rules import ELEMENTS


def thickness_for(assembly: Assembly, settings: Settings, layer: int | None = None) -> ThicknessFor | None:
    """For this layer, or the one with the largest R. None unless it is a counted solid or framed layer.

    None also where the assembly needs fields: each thickness tried would need its own.
    """
    temperature = design_conditions(settings, assembly.conditions, ELEMENTS[assembly.element]).prevailing_temperature
    layers = assess_layers(assembly, heat_flow_of(assembly))
    limits = settings.edition.u_limits_by_weight(assembly.element, temperature)
    return find_thicknesses(assembly, layers, limits, settings.edition.light_under_kg_m2, layer)
