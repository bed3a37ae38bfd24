"""Build-ups to draw, from the ordinary to the absurd."""

from envelope.engine import assess
from envelope.engine.document import CATEGORIES, Project


def material(category, conductivity, mu=10, **more):
    return {"category": category, "conductivity": conductivity, "mu": mu, **more}


def solid(thickness, stuff, **more):
    return {"thickness_mm": thickness, "material": stuff, **more}


def studs(thickness, width=60, gap=565, member=None, **more):
    parts = [{"width_mm": width, "material": member or WOOD}, {"width_mm": gap, "material": WOOL}]
    return {"kind": "framed", "thickness_mm": thickness, "parts": parts, **more}


def cavity(thickness, openings=0):
    return {"kind": "air", "thickness_mm": thickness, "openings_mm2": openings}


def taper(stuff, *corners):
    return {
        "kind": "tapered",
        "material": stuff,
        "areas": [{"area_m2": 12.5, "thickness_mm": each} for each in corners],
    }


def assessed(*layers, settings=None, **assembly):
    project = {"format": "envelope", "version": 1, **(settings or {}), "assemblies": [{"layers": layers, **assembly}]}
    return assess(Project.model_validate(project)).assemblies[0]


def window(width, height, frame, u_frame=0.98, u_glass=0.5, psi=0.035):
    sizes = {"width_mm": width, "height_mm": height, "frame_mm": frame}
    return assessed(element="window", opening=sizes | {"u_frame": u_frame, "u_glass": u_glass, "psi_glass": psi})


PLASTER = material("plaster_mortar", 0.99, 19)
BRICK = material("masonry", 0.8, 8.5)
CONCRETE = material("concrete", 1.58, 29)
EPS = material("insulation_foam", 0.04, 30)
WOOL = material("insulation_mineral", 0.04, 1)
WOOD = material("wood", 0.18, 157)
BOARD = material("board", 0.22, 9)
FOIL = material("membrane", 0.35, 100_000)
BITUMEN = material("membrane", 0.21, 30_000)
STEEL = material("metal_glass", 50, 1_000_000)
MASS = {"density": 1800, "specific_heat": 900}
ETICS = (solid(15, PLASTER), solid(300, BRICK), solid(10, PLASTER), solid(180, EPS), solid(6, PLASTER))

BUILDUPS = {
    "etics": assessed(*ETICS),
    "inside insulation": assessed(
        solid(12.5, BOARD), solid(100, material("insulation_natural", 0.04, 5)), solid(450, BRICK)
    ),
    "crossed framing": assessed(
        solid(12.5, BOARD),
        studs(50, 40, 460, direction="across"),
        solid(0.2, FOIL),
        studs(160),
        studs(60, offset_mm=300),
        solid(15, BOARD),
    ),
    "ventilated roof": assessed(
        solid(12.5, BOARD),
        cavity(30),
        solid(0.2, FOIL),
        studs(200, 100, 800),
        solid(0.4, material("membrane", 0.35, 50)),
        cavity(40, 5000),
        solid(20, material("roofing", 1)),
        element="roof",
    ),
    "wide cavity": assessed(solid(200, CONCRETE), solid(300, WOOL), cavity(600, 5000), solid(24, WOOD), element="roof"),
    "flat roof": assessed(
        solid(200, CONCRETE),
        solid(4, BITUMEN),
        solid(160, EPS),
        taper(EPS, [20, 160], [20, 20, 160], [20, 160, 160], [20, 90, 160], [40, 40]),
        solid(4, BITUMEN),
        solid(4, BITUMEN),
        element="roof",
    ),
    "taper from nothing": assessed(solid(200, CONCRETE), taper(WOOL, [0, 250], [0, 0, 100]), solid(4, BITUMEN)),
    "ground floor": assessed(
        solid(10, material("flooring", 1)),
        solid(60, material("screed", 1.2)),
        solid(140, EPS),
        solid(4, BITUMEN),
        solid(150, CONCRETE),
        solid(150, material("soil_fill", 2)),
        element="heated_to_ground",
    ),
    "every category": assessed(
        *(solid(40, material(category, 0.5)) for category in CATEGORIES),
        cavity(40, 900),
        {"kind": "resistance", "thickness_mm": 40, "resistance": 0.4},
    ),
    "forty layers": assessed(*[solid(12.5, BOARD), solid(0.2, FOIL), solid(100, WOOL), solid(0.25, FOIL)] * 10),
    "floor of twenty layers": assessed(
        *[solid(12.5, BOARD), solid(0.2, FOIL, name="Parozábrana s hliníkovou vložkou " * 3), studs(100), cavity(9)]
        * 2,
        *[solid(100, WOOL), solid(0.25, FOIL)] * 6,
        element="floor_over_outdoors",
    ),
    "roof of sixty foils": assessed(solid(5000, BRICK), *[solid(0.125, FOIL)] * 59, element="roof"),
    "sheet roof": assessed(solid(2, STEEL), element="roof"),
    "ceiling between equal rooms": assessed(*ETICS, element="ceiling_5k", conditions={"outdoor_temperature": 20.6}),
    "sixty foils": assessed(solid(5000, BRICK), *[solid(0.125, FOIL)] * 59),
    "sheet": assessed(solid(2, STEEL)),
    "bare wall": assessed(solid(450, {"conductivity": 0.8}), element="wall_10k"),
    "warmer outside": assessed(*ETICS, element="heated_to_unheated", conditions={"outdoor_temperature": 35}),
    "equal temperatures": assessed(*ETICS, element="party_wall", conditions={"outdoor_temperature": 20.6}),
    "steel studs": assessed(solid(12.5, BOARD), studs(150, 0.6, 600, STEEL), solid(60, EPS), element="wall_to_attic"),
    "gap": assessed(
        solid(100, BRICK, counted=False), solid(100, EPS), solid(80, WOOD, counted=False), solid(100, BRICK)
    ),
    "one foil": assessed(solid(0.2, FOIL)),
    "slightly ventilated twice": assessed(
        solid(12.5, BOARD), studs(140), cavity(30, 700), studs(40), cavity(40, 1200), solid(100, BRICK)
    ),
    "framing under a taper": assessed(studs(160), taper(EPS, [20, 160], [60, 90, 160]), element="roof", method="fokin"),
    "cool building": assessed(*ETICS, settings={"conditions": {"prevailing_temperature": 15}}),
    "surcharged": assessed(
        solid(300, BRICK | {"density": 1800}),
        solid(
            200,
            {"declared_conductivity": 0.04, "surcharge_percent": 10, "mu": 1},
            bridge_penalties=[{"percent": 20}, {"percent": 5}],
            settlement_percent=10,
        ),
    ),
    "nothing counts": assessed(cavity(50, 5000), solid(20, WOOD)),
    "nearly flat": assessed(solid(200, CONCRETE), taper(EPS, [100, 100.000001, 100.000002])),
    "only a wedge": assessed(taper(EPS, [0, 0.001])),
    "absurd framing": assessed(studs(0.001, 0.01, 0.01), studs(5000, 100_000, 100_000, offset_mm=-100_000)),
    "window": window(1230, 1480, 104),
    "declared door": assessed(element="door", opening={"u": 1.1}),
    "ribbon window": window(50_000, 50, 24.9, 19.99999, 0.012345, 0.012345),
    "frameless slit": window(50, 50_000, 0),
    "stored heat": assessed(solid(300, BRICK | MASS), solid(180, EPS | MASS | {"density": 15})),
    "bunker": assessed(solid(5000, CONCRETE | MASS)),
    "two wet planes": assessed(*[solid(100, WOOL), solid(12, WOOD)] * 2, solid(4, BITUMEN), element="roof"),
    "many wet planes": assessed(
        *(each for mu in (100, 200, 400, 800, 1600, 3200) for each in (solid(60, WOOL), solid(1, WOOD | {"mu": mu}))),
        conditions={"monthly": {"indoor_humidity": [90] * 12}},
    ),
}
