"""Small IFC models, built for the tests."""

import ifcopenshell
from ifcopenshell import guid


class Model:
    def __init__(self, schema="IFC4", length="MILLI", area=None):
        self.file = ifcopenshell.file(schema=schema)
        self.is_old = schema == "IFC2X3"
        units = [self.si("AREAUNIT", "SQUARE_METRE", area), self.si("PLANEANGLEUNIT", "RADIAN")]
        if length == "FOOT":
            factor = self.file.createIfcMeasureWithUnit(self.file.createIfcLengthMeasure(0.3048), self.si())
            units.append(
                self.new("IfcConversionBasedUnit", UnitType="LENGTHUNIT", Name="FOOT", ConversionFactor=factor)
            )
        elif length != "unstated":
            units.append(self.si(prefix=length))
        self.units = self.new("IfcUnitAssignment", Units=units)
        self.rooted("IfcProject", Name="House", UnitsInContext=self.units)

    def new(self, kind, **values):
        return self.file.create_entity(kind, **values)

    def rooted(self, kind, **values):
        return self.new(kind, GlobalId=guid.new(), **values)

    def si(self, kind="LENGTHUNIT", name="METRE", prefix=None):
        return self.new("IfcSIUnit", UnitType=kind, Name=name, Prefix=prefix)

    def property(self, name, value):
        wrapped = self.file.create_entity("IfcBoolean" if isinstance(value, bool) else "IfcReal", value)
        return self.new("IfcPropertySingleValue", Name=name, NominalValue=wrapped)

    def material(self, name, conductivity=None, density=None, heat=None, mu=None):
        material = self.new("IfcMaterial", Name=name)
        groups = {
            ("Thermal", "Thermal"): {"ThermalConductivity": conductivity, "SpecificHeatCapacity": heat},
            ("General", "Common"): {"MassDensity": density},
            ("Hygroscopic", "Hygroscopic"): {"LowerVaporResistanceFactor": mu},
        }
        for (old, new), values in groups.items():
            stated = {key: float(value) for key, value in values.items() if value is not None}
            if stated and self.is_old:
                self.new(f"Ifc{old}MaterialProperties", Material=material, **stated)
            elif stated:
                listed = [self.property(*each) for each in stated.items()]
                self.new("IfcMaterialProperties", Name=f"Pset_Material{new}", Material=material, Properties=listed)
        return material

    def layers(self, name, *layers):
        """Each is a material, a thickness and perhaps IsVentilated."""
        made = [self.file.createIfcMaterialLayer(material, float(size), *rest) for material, size, *rest in layers]
        return self.new("IfcMaterialLayerSet", MaterialLayers=made, LayerSetName=name)

    def constituents(self, *parts):
        """Each is a name, a material and perhaps a fraction."""
        made = [self.file.createIfcMaterialConstituent(name, None, *rest) for name, *rest in parts]
        return self.new("IfcMaterialConstituentSet", Name="Composite", MaterialConstituents=made)

    def element(self, kind, material=None, *, common=None, area=None, width=None, widths=(), **values):
        element = self.rooted(kind, Name=kind, **values)
        if material:
            self.rooted("IfcRelAssociatesMaterial", RelatedObjects=[element], RelatingMaterial=material)
        if common:
            listed = [self.property(*each) for each in common.items()]
            self.define(element, self.rooted("IfcPropertySet", Name=f"Pset_{kind[3:]}Common", HasProperties=listed))
        quantities = [
            self.new("IfcPhysicalComplexQuantity", Name=name, HasQuantities=[self.width(size)]) for name, size in widths
        ]
        if width:
            quantities.append(self.width(width))
        if area is not None:
            name = "NetSideArea" if kind == "IfcWall" else "NetArea"
            quantities.append(self.new("IfcQuantityArea", Name=name, AreaValue=float(area)))
        if quantities:
            self.define(element, self.rooted("IfcElementQuantity", Quantities=quantities))
        return element

    def plates(self, **heights):
        """Triangular plates that rise 3 in 4. Each has its lower height and the upper ones of its corners."""
        shape = self.new("IfcProductDefinitionShape")
        plan = [(0.0, 0.0), (4000.0, 0.0), (0.0, 4000.0)]
        for name, (low, *high) in heights.items():
            corners = [(x, y, z + 0.75 * x) for (x, y), z in zip(plan * 2, [low] * 3 + high, strict=True)]
            points = self.new("IfcCartesianPointList3D", CoordList=corners)
            mesh = self.new("IfcTriangulatedFaceSet", Coordinates=points, CoordIndex=[(1, 2, 4), (1, 2, 3), (4, 5, 6)])
            body = self.new("IfcShapeRepresentation", Items=[mesh])
            self.new("IfcShapeAspect", Name=name, ShapeRepresentations=[body], PartOfProductDefinitionShape=shape)
        return shape

    def wall(self, material, external=True, **values):
        common = {"IsExternal": external, "ThermalTransmittance": 0.01}
        return self.element("IfcWall", material, common=common, **values)

    def width(self, size):
        return self.new("IfcQuantityLength", Name="Width", LengthValue=float(size))

    def define(self, element, group):
        self.rooted("IfcRelDefinesByProperties", RelatedObjects=[element], RelatingPropertyDefinition=group)

    def as_bytes(self):
        return self.file.to_string().encode()


def house():
    """A wall whose insulation has no λ, a complete roof and a partition."""
    model = Model()
    brick, concrete = model.material("Cihla plná", 0.8, 1800), model.material("Concrete", 1.6)
    wall = model.layers("Wall <b>", (model.material("EPS 70"), 160), (brick, 300))
    model.wall(wall, area=30)
    model.wall(wall, area=12.5)
    model.element("IfcRoof", model.layers("Roof", (concrete, 200), (model.material("Wool", 0.04), 240)), area=50)
    model.wall(model.layers("Partition", (brick, 100)), external=False, area=9)
    return model.as_bytes()
