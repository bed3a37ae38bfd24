"""An assembly's fields as they are shown, and why one may be missing."""

from dataclasses import dataclass

from envelope.engine.document import BridgeKind
from envelope.engine.findings import Finding, FindingKind
from envelope.engine.solver import MESSAGES, Field, FieldError, Model
from envelope.voice import Voice, gettext_noop

FIELD_PENDING = FindingKind(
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


def unsolvable(error: FieldError) -> Finding:
    kind = FindingKind("field_unsolvable", MESSAGES[error.code], explains=("u", "f_rsi"))
    return kind((), **{key: str(value) for key, value in error.values.items()})
