"""The values that a formula can name, and the ways to spell them."""

import re
import unicodedata
from dataclasses import dataclass
from difflib import get_close_matches

from envelope.voice import gettext_noop as _
from envelope.wording.figures import R_UNIT, U_UNIT


@dataclass(frozen=True)
class Quantity:
    shown: str
    spellings: str  # beside the shown one, for a keyboard without Greek
    label: str
    unit: str = ""
    given: str = ""  # what the task must then state to the student


OF_ASSEMBLY = {
    "rsi": Quantity("Rsi", "", _("Inside surface resistance"), R_UNIT),
    "rse": Quantity("Rse", "", _("Outside surface resistance"), R_UNIT),
    "r_total": Quantity("RT", "", _("Total resistance"), R_UNIT),
    "delta_u": Quantity("ΔU", "dU deltaU", _("Allowance for thermal bridges"), U_UNIT, "delta_u"),
    "u": Quantity("U", "", _("U-value"), U_UNIT, "delta_u"),
    "limit": Quantity("UN", "", _("Required U"), U_UNIT, "limits"),
    "theta_ai": Quantity("θai", "thetaai tai", _("Indoor air"), "°C", "temperatures"),
    "theta_e": Quantity("θe", "thetae te", _("Air on the other side"), "°C", "temperatures"),
    "heat_flux": Quantity("q", "", _("Heat flux"), "W/m²", "temperatures"),
    "theta-0": Quantity("θsi", "thetasi tsi", _("Inside surface"), "°C", "temperatures"),
    "f_rsi": Quantity("fRsi", "", _("Temperature factor of the inside surface"), "", "delta_u"),
    "phi_i": Quantity("φi", "phii fii", _("Indoor humidity, without the safety margin"), "%", "humidity"),
    "phi_e": Quantity("φe", "phie fie", _("Humidity on the other side"), "%", "vapour"),
    "house_area": Quantity("A", "", _("Area of the envelope"), "m²"),
    "heat_transfer": Quantity("HT", "", _("Heat transfer through the envelope"), "W/K"),
    "mean_u": Quantity("Uem", "", _("Mean U"), U_UNIT),
}
OF_LAYER = {
    "d": Quantity("d", "", _("Thickness"), "m"),
    "lambda": Quantity("λ", "lambda", _("Design λ"), "W/(m·K)"),
    "r": Quantity("R", "", _("Thermal resistance"), R_UNIT),
    "theta": Quantity("θ", "theta t", _("Temperature at the outer face"), "°C", "temperatures"),
    "mu": Quantity("μ", "mu mi", _("Diffusion resistance factor"), "", "vapour"),
    "sd": Quantity("sd", "", _("Equivalent air layer thickness"), "m", "vapour"),
    "rho": Quantity("ρ", "rho ro", _("Density"), "kg/m³", "density"),
}
ANSWER = "#"  # with a number, the answer to an earlier question of the teacher's own
_NUMBERED = re.compile(r"(\D+)([1-9][0-9]{0,2})")


@dataclass(frozen=True)
class Name:
    kind: str  # a key of OF_ASSEMBLY or OF_LAYER, or ANSWER
    number: int = 0  # of the layer or the question, from 1

    @property
    def quantity(self) -> Quantity | None:
        return OF_ASSEMBLY.get(self.kind) or OF_LAYER.get(self.kind)

    @property
    def stem(self) -> str:
        return self.quantity.shown if self.quantity else ANSWER

    def __str__(self) -> str:
        return f"{self.stem}{self.number or ''}"


def folded(word: str) -> str:
    """R_{T}, R_T, RT and rt are one name."""
    return re.sub("[_{}]", "", unicodedata.normalize("NFKC", word)).casefold()


def _by_spelling(quantities: dict[str, Quantity]) -> dict[str, str]:
    return {folded(word): kind for kind, each in quantities.items() for word in (each.shown, *each.spellings.split())}


_PLAIN, _STEMS = _by_spelling(OF_ASSEMBLY), _by_spelling(OF_LAYER) | {ANSWER: ANSWER}


def name_of(word: str) -> Name | None:
    if kind := _PLAIN.get(folded(word)):
        return Name(kind)
    numbered = _NUMBERED.fullmatch(folded(word))
    return Name(_STEMS[numbered[1]], int(numbered[2])) if numbered and numbered[1] in _STEMS else None


def nearest_name(word: str) -> str:
    """What may have been meant by a word that is no name; empty if nothing is near."""
    if kind := _STEMS.get(folded(word)):
        return str(Name(kind, 1))
    if folded(word) in {"θi", "thetai", "ti"}:  # by its letters, the surface's θsi would be as near
        return str(Name("theta_ai"))
    near = get_close_matches(folded(word), _PLAIN, n=1, cutoff=0.7)
    return str(Name(_PLAIN[near[0]])) if near else ""
