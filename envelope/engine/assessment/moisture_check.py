"""The verdict on condensation inside the assembly."""

from collections.abc import Sequence

from envelope.engine.assessment.findings import Finding, Kind
from envelope.engine.assessment.layers import LayerResult
from envelope.engine.assessment.profile import DesignDay
from envelope.engine.rules.elements import Element
from envelope.engine.rules.verdict import Verdict
from envelope.voice import gettext_noop

AGAINST_GROUND = Kind(
    "against_ground",
    gettext_noop("The diffusion method does not apply against the ground, so its figures are only shown."),
    "note",
    ("condensation",),
)
MISSING_MU = Kind(
    "missing_mu",
    gettext_noop("Layer %(layers)s has neither μ nor sd, and moisture cannot be calculated without it."),
    explains=("condensation",),
)
SURFACE_CONDENSATION = Kind(
    "surface_condensation",
    gettext_noop("The inside surface is below the dew point of the room's air, so water condenses on it."),
    explains=("condensation",),
)
WET_DESIGN_DAY = Kind(
    "wet_design_day",
    gettext_noop("Vapour condenses on the design day, and no yearly balance shows whether it dries again."),
    explains=("condensation",),
)


def check_moisture(day: DesignDay, counted: Sequence[LayerResult], element: Element) -> tuple[Verdict, list[Finding]]:
    findings = [SURFACE_CONDENSATION()] if day.wet_surface else []
    if day.condensation is None:
        findings.append(MISSING_MU(layer for layer in counted if layer.sd_m is None))
    if element.other_side == "ground":
        return Verdict.NOT_ASSESSED, [AGAINST_GROUND(), *findings]
    if day.condensation is None:
        return Verdict.NOT_ASSESSED, findings
    if day.wet_surface:
        return Verdict.FAIL, findings
    return (Verdict.NOT_ASSESSED, [WET_DESIGN_DAY()]) if day.condensation.rate else (Verdict.PASS, [])
