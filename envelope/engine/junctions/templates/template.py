"""What a junction template is made of."""

from collections.abc import Callable
from dataclasses import dataclass

from envelope.engine.junctions.draft import Draft
from envelope.engine.junctions.roles import Role


@dataclass(frozen=True, kw_only=True)
class JunctionTemplate:
    draw: Callable[[Draft], None]  # takes each dimension, with its default, from Draft.dimension
    roles: tuple[Role, ...]  # the wall first
    own_names: tuple[str, ...] = ()  # of blocks and flanking elements that it adds, so that they are translated
    in_open_air: bool = False  # cladding shelters the wall, but not a balcony or a window

    @property
    def is_at_window(self) -> bool:
        """A joint with a window or door has its own limits on ψ."""
        return any(role.is_opening for role in self.roles)
