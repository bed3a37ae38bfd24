"""Where an assessment gets its temperature fields from."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from envelope.engine.document.material import BridgeKind
from envelope.engine.findings import Finding, Kind
from envelope.engine.solver.errors import MESSAGES
from envelope.engine.solver.model import FieldError, Model
from envelope.engine.solver.result import Field
from envelope.voice import Voice, gettext_noop

# Given the models of one calculation: their fields in that order, or None while they are pending. Raises FieldError.
FieldSource = Callable[[Sequence[Model]], Sequence[Field] | None]

FIELD_PENDING = Kind(
    "field_pending", gettext_noop("The temperature field has not been solved yet."), "note", ("u", "f_rsi")
)
INSIDE, OUTSIDE = "inside", "outside"  # the rooms of an assembly's models
BRIDGE_TITLES: dict[BridgeKind, str] = {
    "profile": gettext_noop("Profiles in layer %(number)s"),
    "dowels": gettext_noop("Dowels in layer %(number)s"),
    "ties": gettext_noop("Ties in layer %(number)s"),
    "brackets": gettext_noop("Brackets in layer %(number)s"),
}


@dataclass(frozen=True)
class SolvedField:
    """A field to print: the one with the design temperatures and the surface resistance for mould."""

    model: Model
    field: Field
    mould_temperature: float | None  # °C; None where no limit applies
    room: str = INSIDE  # whose coldest point matters
    bridge: tuple[int, BridgeKind] | None = None  # its layer's index and its kind; None for the assembly itself

    def title(self, voice: Voice) -> str:
        if self.bridge is None:
            return voice.gettext("One period of the assembly")
        return voice.say(BRIDGE_TITLES[self.bridge[1]], number=self.bridge[0] + 1)


def solve_now(models: Sequence[Model]) -> Sequence[Field]:
    from envelope.engine.solver.solve import solve_all

    return solve_all(models)


def never_solve(_models: Sequence[Model]) -> None:
    """For callers that can neither wait nor look anything up."""


def unsolvable(error: FieldError) -> Finding:
    kind = Kind("field_unsolvable", MESSAGES[error.code], explains=("u", "f_rsi"))
    return kind((), **{key: str(value) for key, value in error.values.items()})
