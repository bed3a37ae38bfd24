"""The parts that assemblies play in a junction, and which assemblies suit each."""

from collections.abc import Sequence
from dataclasses import dataclass

from envelope.engine.document import Assembly
from envelope.engine.rules import ELEMENTS, OPENINGS
from envelope.voice import gettext_noop

LAYERED = frozenset(ELEMENTS) - frozenset(OPENINGS)


@dataclass(frozen=True)
class Role:
    key: str  # of the detail, which holds the assembly's id or name under it
    label: str
    elements: frozenset[str]  # the kinds of element that are offered
    usual_element: str | None = None  # the kind that a new junction prefers
    left_out: str | None = None  # what is drawn without an assembly, in words; None where one is needed
    is_wall: bool = False  # all of a junction's walls stand between the same two rooms

    @property
    def is_needed(self) -> bool:
        return self.left_out is None

    @property
    def is_opening(self) -> bool:
        return self.elements.issubset(OPENINGS)

    def suits(self, assembly: Assembly) -> bool:
        return assembly.element in self.elements

    def first_choice(self, assemblies: Sequence[Assembly]) -> Assembly | None:
        """The first of the usual kind, and one with layers before an empty one. A window must have its U."""
        usable = (each for each in assemblies if (each.opening if self.is_opening else True) and self.suits(each))
        return min(usable, key=lambda each: (each.element != self.usual_element, not each.layers), default=None)


WALL = Role("wall", gettext_noop("Wall"), LAYERED, "external_wall", is_wall=True)
FLOOR = Role("floor", gettext_noop("Floor between the storeys"), LAYERED, left_out=gettext_noop("Bare concrete slab"))
WINDOW = Role("window", gettext_noop("Window"), frozenset(OPENINGS), "window")
