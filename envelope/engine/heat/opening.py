"""U of a window or door (ISO 10077-1)."""

from dataclasses import dataclass

from envelope.engine.document import PARTS, Opening
from envelope.engine.findings import FindingKind
from envelope.voice import gettext_noop

ONLY_U = FindingKind(
    "opening",
    gettext_noop("A window's or door's surface temperature and tightness need its maker's data, and are not assessed."),
    "note",
    ("f_rsi", "condensation"),
)
LAYERED_OPENING = FindingKind(
    "layered_opening", gettext_noop("These layers leave out the frame, which the limit for a window or door includes.")
)


@dataclass(frozen=True)
class Glazing:
    glass_m2: float
    frame_m2: float
    edge_m: float
    # In W/K.
    through_glass: float
    through_frame: float
    through_edge: float


@dataclass(frozen=True)
class OpeningResult:
    given: Opening
    u: float
    glazing: Glazing | None = None  # None where U is declared


def assess_opening(given: Opening) -> OpeningResult:
    """Uw = (Ag·Ug + Af·Uf + lg·Ψg)/(Ag + Af), in W/(m²·K), for one pane in an even frame. Source: ISO 10077-1."""
    if given.u is not None:
        return OpeningResult(given, given.u)
    width_mm, height_mm, frame_mm, u_frame, u_glass, psi = (getattr(given, key) for key in PARTS)
    glass_width, glass_height = (width_mm - 2 * frame_mm) / 1000, (height_mm - 2 * frame_mm) / 1000
    whole, glass, edge = width_mm * height_mm / 1e6, glass_width * glass_height, 2 * (glass_width + glass_height)
    losses = (glass * u_glass, (whole - glass) * u_frame, edge * psi)
    return OpeningResult(given, sum(losses) / whole, Glazing(glass, whole - glass, edge, *losses))
