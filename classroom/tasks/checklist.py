"""What a semester project must hold: items that can be computed, each with a weight."""

from typing import Annotated, Literal, get_args

from pydantic import AfterValidator, Field

from classroom.tasks.ids import refuse_repeated_ids
from envelope.engine.document import WHOLE, Identifier, Node, limits, within
from envelope.engine.rules import LevelName

ItemKind = Literal[
    "walls",
    "roofs",
    "floors",
    "openings",
    "u",
    "surface",
    "condensation",
    "junctions",
    "junctions_pass",
    "envelope",
    "mean_u",
    "energy_class",
    "site",
    "identification",
]
ITEM_KINDS: tuple[ItemKind, ...] = get_args(ItemKind)
EnergyClass = Literal["A", "B", "C", "D", "E", "F"]
MOST_ITEMS = 30
WEIGHT = limits.Range(0.1, 100)
COUNT = limits.Range(1, 100)


class Item(Node):
    """Of `count`, `level` and `energy_class`, each kind reads one at most."""

    id: Identifier
    kind: ItemKind
    weight: Annotated[float, within(WEIGHT)] = 1
    count: Annotated[int, Field(strict=True, ge=int(COUNT.least), le=int(COUNT.most)), WHOLE] = 1
    level: LevelName = "required"
    energy_class: EnergyClass = "C"


def _with_distinct_ids(items: tuple[Item, ...]) -> tuple[Item, ...]:
    refuse_repeated_ids(item.id for item in items)
    return items


Checklist = Annotated[tuple[Item, ...], Field(max_length=MOST_ITEMS), AfterValidator(_with_distinct_ids)]
