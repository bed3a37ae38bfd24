"""An invented edition that differs from the built-in one in every limit, and a house that tells the two apart."""

from datetime import date

from envelope.engine.rules import (
    EDITIONS,
    FIRST_EDITION,
    Allowance,
    CondensateLimits,
    Edition,
    FloorDrops,
    FloorNeed,
    FloorRooms,
    LevelNames,
    PsiLimits,
    TableTemperatures,
    TabulatedU,
)
from envelope.engine.rules.limits import PsiTable
from tests.builders import BRICK, EPS, TIMBER, WOOL, assembly, foil, project, resistance, solid

BUILT_IN = EDITIONS[FIRST_EDITION]
INVENTED = Edition(
    key="xy-99:2099",
    standard="XY 99",
    designation="XY 99:2099",
    replaced_on=date(2100, 3, 2),
    from_practice=(),
    floor_rooms=FloorRooms(FloorNeed("warm"), FloorNeed("less_warm"), FloorNeed("cold")),
    # Each U is 0.04 lower, so a wall has 0.26, 0.21 (heavy), 0.16 (light) and 0.14.
    limits=tuple(TabulatedU(row.element, *(round((u or 0.54) - 0.04, 2) for u in row[1:])) for row in BUILT_IN.limits),
    level_names=LevelNames("bronze", "silver", "gold"),
    prevailing=TableTemperatures(least=8, coolest=16, warmest=24),
    light_under_kg_m2=600,
    steep_over_degrees=62,
    humid_room_over_percent=70,
    psi=PsiTable(construction=PsiLimits(0.15, 0.075, 0.04), window=PsiLimits(0.08, 0.02, 0.005)),
    surface_factor="monthly",
    mould_from_percent=75,
    condensate=CondensateLimits(Allowance(0.025, 2, 4), Allowance(0.35, 4, 8), light_up_to_kg_m3=25),
    floors=FloorDrops(3, 4, 5),
)

# RT = 0.13 + 0.3/0.8 + 0.14/0.04 + 0.04 = 4.045, so U = 0.267. It weighs 543 kg/m².
WALL = assembly(solid(300, BRICK, id="brick"), solid(140, EPS, id="eps"), name="Wall")
# At the plane psat = 614.9 Pa, so January leaves 2e-10·(553.6/10 − 126.5/1000)·31·86400 = 0.0296 kg/m².
_ONE_COLD_MONTH = {
    "outdoor_temperature": [0] + [20] * 11,
    "outdoor_humidity": [80] + [50] * 11,
    "indoor_temperature": [20] * 12,
    "indoor_humidity": [50] * 12,
}
DAMP = assembly(
    resistance(0.2, sd_m=10),
    resistance(0, 1, sd_m=1000),
    name="Damp",
    rsi=0,
    rse=0.001,
    conditions={"monthly": _ONE_COLD_MONTH, "indoor_humidity": 30},
)
# B = √(0.2·400·2000) = 400 and θsi = 17.48 °C, so Δθ10 = (33 − 17.48)·400/1517 = 4.09 °C.
FLOOR = assembly(solid(200, TIMBER | {"specific_heat": 2000}), name="Floor", element="heated_to_ground", delta_u=0)
ROOF = assembly(foil(100), solid(300, WOOL), element="steep_roof")
WINDOW = {"name": "Window", "element": "window", "opening": {"u": 1.48}}
# A plain slab has L2D = 1/(0.13 + 1 + 0.04) = 0.8547, so ψ = 0.1747 against a flanking U of 0.68.
DETAIL = {
    "name": "Slab",
    "rooms": {
        "in": {"temperature": 20, "surface_resistance": 0.13},
        "out": {"temperature": -15, "surface_resistance": 0.04},
    },
    "blocks": [
        {"x_mm": [0, 1000], "y_mm": [-10, 0], "room": "in"},
        {"x_mm": [0, 1000], "y_mm": [0, 200], "material": TIMBER},
        {"x_mm": [0, 1000], "y_mm": [200, 210], "room": "out"},
    ],
    "flanking": [{"u": 0.68, "length_mm": 1000}],
}


def house(rules):
    envelope = {"surfaces": [{"assembly": "Wall", "area_m2": 100}]}
    return project(WALL, DAMP, FLOOR, ROOF, WINDOW, details=[DETAIL], whole_envelope=envelope, rules=rules)


def as_own_set(**keys):
    """The same limits, as someone who owns the invented standard would enter them."""

    def nested(value):
        return {key: nested(each) for key, each in value._asdict().items()} if hasattr(value, "_asdict") else value

    stated = {key: nested(getattr(INVENTED, key)) for key in STATED if key != "limits"}
    of_u = {row.element: {key: u for key, u in row._asdict().items() if key != "element"} for row in INVENTED.limits}
    return {"name": "Typed in", "limits": of_u, **stated, **keys}


_ABOUT_ITSELF = {"key", "standard", "designation", "replaced_on", "from_practice", "base", "entered", "by_user"}
STATED = [key for key in Edition.__dataclass_fields__ if key not in {*_ABOUT_ITSELF, "floor_rooms"}]
