"""The headings and units of a material's values, alike in a catalogue and in pasted layers."""

from envelope.tables.headings import Quantity

UNITS_MM = {"mm": 1.0, "cm": 10.0, "m": 1000.0}
THICKNESS_NAMES = ("thickness", "tloušťka")
SD_NAMES = ("difuzní tloušťka", "equivalent thickness")

_PER_KELVIN = {"W/(m·K)": 1.0, "mW/(m·K)": 0.001, "kcal/(m·h·K)": 1.163}
_CONDUCTIVITY = ("conductivity", "lambda", "λ", "vodivost", "vodivosti")
_DECLARED = ("declared", "deklarovaná", "deklarovaný", "deklarované", "dekl", "charakteristická", "λD", "D", "λk")

CONDUCTIVITY = Quantity("conductivity", _CONDUCTIVITY, ("λu", "lambda u", "k", "λekv", "λeq"), _PER_KELVIN)
DECLARED_CONDUCTIVITY = Quantity(
    "declared_conductivity",
    ("λD", *(f"{word} {name}" for word in _DECLARED for name in _CONDUCTIVITY)),
    ("λD", "lambda D", "λk"),
    _PER_KELVIN,
)
DENSITY = Quantity(
    "density",
    ("density", "objemová hmotnost", "obj hmotnost", "obj hm", "hustota", "ρ"),
    ("rho", "ró"),
    {"kg/m³": 1, "g/cm³": 1000, "kg/dm³": 1000, "t/m³": 1000},
)
SPECIFIC_HEAT = Quantity(
    "specific_heat",
    ("specific heat", "heat capacity", "kapacita", "měrné teplo"),
    ("c", "cp"),
    {"J/(kg·K)": 1, "kJ/(kg·K)": 1000, "Wh/(kg·K)": 3600},
)
MU = Quantity(
    "mu",
    ("μ", "mu", "resistance factor", "faktor odporu", "součinitel difuzního odporu", "difuzní faktor"),
    ("mi", "mju"),
)
# Headings that would otherwise pass for one of the above.
LOOKALIKES = (
    "teplotní vodivost",
    "teplotní vodivosti",
    "difuzní vodivost",
    "difuzní vodivosti",
    "electrical conductivity",
    "objemová tepelná kapacita",
    "volumetric heat capacity",
    "plošná hustota",
    "ρ kg/m²",
)
