"""The editions that are built in, oldest first."""

from datetime import date

from envelope.engine.rules.edition import Edition
from envelope.engine.rules.limits import (
    Allowance,
    CondensateLimits,
    FloorDrops,
    FloorNeed,
    FloorRooms,
    LevelNames,
    PsiLimits,
    PsiTable,
    TableTemperatures,
    TabulatedU,
)

_CSN_2011 = Edition(
    key="csn-73-0540-2:2011",
    standard="ČSN 73 0540-2",
    designation="ČSN 73 0540-2:2011 + Z1:2012",
    replaced_on=date(2025, 9, 1),
    from_practice=("light_under_kg_m2", "condensate", "floors", "floor_rooms"),
    floor_rooms=FloorRooms(
        bedroom=FloorNeed("very_warm"),
        living_room=FloorNeed("warm", recommended="very_warm"),
        bathroom=FloorNeed("less_warm", recommended="warm"),
    ),
    limits=(
        TabulatedU("external_wall", 0.30, 0.25, 0.20, 0.18),
        TabulatedU("steep_roof", 0.30, 0.20, 0.20, 0.18),
        TabulatedU("roof", 0.24, 0.16, 0.16, 0.15),
        TabulatedU("floor_over_outdoors", 0.24, 0.16, 0.16, 0.15),
        TabulatedU("ceiling_under_attic", 0.30, 0.20, 0.20, 0.15),
        TabulatedU("wall_to_attic", 0.30, 0.25, 0.20, 0.18),
        TabulatedU("heated_to_ground", 0.45, 0.30, 0.30, 0.22),
        TabulatedU("heated_to_unheated", 0.60, 0.40, 0.40, 0.30),
        TabulatedU("heated_to_tempered", 0.75, 0.50, 0.50, 0.38),
        TabulatedU("tempered_to_outdoors", 0.75, 0.50, 0.50, 0.38),
        TabulatedU("tempered_to_ground", 0.85, 0.60, 0.60, 0.45),
        TabulatedU("party_wall", 1.05, 0.70, 0.70, 0.50),
        TabulatedU("ceiling_10k", 1.05, 0.70, 0.70, None),
        TabulatedU("wall_10k", 1.30, 0.90, 0.90, None),
        TabulatedU("ceiling_5k", 2.2, 1.45, 1.45, None),
        TabulatedU("wall_5k", 2.7, 1.80, 1.80, None),
        TabulatedU("window", 1.5, 1.2, 1.2, 0.8),
        TabulatedU("roof_window", 1.4, 1.1, 1.1, 0.9),
        TabulatedU("door", 1.7, 1.2, 1.2, 0.9),
    ),
    level_names=LevelNames(),
    prevailing=TableTemperatures(least=5, coolest=18, warmest=22),
    steep_over_degrees=45,
    humid_room_over_percent=60,
    psi=PsiTable(construction=PsiLimits(0.20, 0.10, 0.05), window=PsiLimits(0.10, 0.03, 0.01)),
    surface_factor="design_day",
    mould_from_percent=80,
    light_under_kg_m2=100,
    condensate=CondensateLimits(Allowance(0.10, 3.0, 6.0), Allowance(0.50, 5.0, 10.0), light_up_to_kg_m3=100),
    floors=FloorDrops(3.8, 5.5, 6.9),
)

EDITIONS = {edition.key: edition for edition in (_CSN_2011,)}
# What a file means when it names no edition. It can never change, or stored projects would get other verdicts.
FIRST_EDITION = _CSN_2011.key


def newest_edition() -> Edition:
    """The one that new projects start with."""
    return EDITIONS[next(reversed(EDITIONS))]
