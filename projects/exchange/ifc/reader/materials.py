"""λ, ρ, c and μ of materials. IFC4 keeps them in property sets, and IFC2X3 in attributes of the same names."""

from collections import defaultdict
from collections.abc import Iterator

from envelope.engine.document import limits
from projects.exchange.ifc.contents import Values
from projects.exchange.ifc.reader.measures import Units
from projects.exchange.ifc.reader.parsing import Entity

# The first that is stated counts. Of the two μ, the dry one suits a heated building.
_PROPERTIES = (
    ("ThermalConductivity", "conductivity", "THERMALCONDUCTANCEUNIT", limits.CONDUCTIVITY),
    ("MassDensity", "density", "MASSDENSITYUNIT", limits.DENSITY),
    ("SpecificHeatCapacity", "specific_heat", "SPECIFICHEATCAPACITYUNIT", limits.SPECIFIC_HEAT),
    ("LowerVaporResistanceFactor", "mu", "", limits.MU),
    ("UpperVaporResistanceFactor", "mu", "", limits.MU),
)


def material_values(model: Entity, units: Units) -> dict[int, Values]:
    """By the material's number. A value outside our limits, such as a placeholder zero, is missing."""
    groups = defaultdict(list)
    for group in model.by_type("IfcMaterialProperties"):
        if group.Material:
            groups[group.Material.id()].append(group)
    return {number: _values(each, units) for number, each in groups.items()}


def _values(groups: list[Entity], units: Units) -> Values:
    standard_first = sorted(groups, key=lambda group: not (getattr(group, "Name", None) or "Pset_").startswith("Pset_"))
    values: dict[str, float] = {}
    for name, key, kind, bounds in _PROPERTIES:
        for stated, unit in _stated(standard_first, name):
            value = units.in_si(stated, kind, unit)
            if value is not None and bounds.least <= value <= bounds.most:
                values.setdefault(key, value)
    return Values(**values)


def _stated(groups: list[Entity], name: str) -> Iterator[tuple[object, Entity]]:
    for group in groups:
        yield getattr(group, name, None), None
        for each in getattr(group, "Properties", None) or getattr(group, "ExtendedProperties", None) or ():
            if each.Name == name and each.is_a("IfcPropertySingleValue") and each.NominalValue is not None:
                yield each.NominalValue.wrappedValue, each.Unit
