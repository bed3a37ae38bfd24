"""The verdict on condensation inside the assembly."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from envelope.engine.assessment.barrier import foils, pierce
from envelope.engine.assessment.findings import Finding, Kind
from envelope.engine.assessment.profile import DesignDay
from envelope.engine.assessment.transmittance import Stack
from envelope.engine.assessment.year import Year
from envelope.engine.assessment.year_findings import failure_findings
from envelope.engine.rules.elements import Element, Weight
from envelope.engine.rules.verdict import Verdict
from envelope.voice import Term, gettext_noop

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
    plural=gettext_noop("Layers %(layers)s have neither μ nor sd, and moisture cannot be calculated without it."),
)
SURFACE_CONDENSATION = Kind(
    "surface_condensation",
    gettext_noop("The inside surface is below the dew point of the room's air, so water condenses on it."),
    explains=("condensation",),
)
WET_MONTH = Kind(
    "wet_month",
    gettext_noop(
        "In at least one month (%(month)s) the inside surface is below the dew point of the room's air. The yearly "
        "balance does not count the water that condenses on it."
    ),
)
STATED_WET_MONTH = replace(WET_MONTH, explains=("condensation",))
WET_DESIGN_DAY = Kind(
    "wet_design_day",
    gettext_noop(
        "Vapour condenses on the design day. Toward another room there is no yearly balance to show whether it dries."
    ),
    explains=("condensation",),
)
DEPENDS_ON_BARRIER = Kind(
    "depends_on_barrier",
    gettext_noop(
        "The assembly passes only while layer %(layers)s is perfectly tight, and fails at a tenth of its sd. Foils get "
        "pierced: enter an sd that allows for joints and holes and mark it as such, or let the assembly dry better."
    ),
    explains=("condensation",),
    plural=gettext_noop(
        "The assembly passes only while layers %(layers)s are perfectly tight, and fails at a tenth of their sd. "
        "Foils get pierced: enter an sd that allows for joints and holes and mark it as such, or let the assembly dry"
        " better."
    ),
)
RESTS_ON_BARRIER = Kind(
    "rests_on_barrier",
    gettext_noop(
        "The pass on condensation rests on layer %(layers)s staying as tight as entered. At a tenth of its sd the "
        "assembly would not pass, so its joints and penetrations must be sealed."
    ),
    "note",
    plural=gettext_noop(
        "The pass on condensation rests on layers %(layers)s staying as tight as entered. At a tenth of their sd the "
        "assembly would not pass, so their joints and penetrations must be sealed."
    ),
)


@dataclass(frozen=True)
class MoistureCheck:
    verdict: Verdict
    findings: tuple[Finding, ...] = ()
    year: Year | None = None
    pierced_year: Year | None = None  # with leaking foils, where that was tried


def check_moisture(
    stack: Stack,
    element: Element,
    weight: Weight,
    day: DesignDay,
    day_of: Callable[[Stack], DesignDay],
    year_of: Callable[[Stack], Year] | None,
) -> MoistureCheck:
    """`day_of` and `year_of` calculate a stack, such as this one with its foils pierced."""
    findings = [SURFACE_CONDENSATION()] if day.wet_surface else []
    if day.condensation is None:
        findings.append(MISSING_MU(layer for layer in stack.layers if layer.sd_m is None))
    if element.other_side == "ground":
        return MoistureCheck(Verdict.NOT_ASSESSED, (AGAINST_GROUND(), *findings))
    if day.condensation is None:
        return MoistureCheck(Verdict.NOT_ASSESSED, tuple(findings))
    if year_of is None:
        return MoistureCheck(Verdict.FAIL, tuple(findings)) if day.wet_surface else _by_the_day(stack, day, day_of)
    year = year_of(stack)
    if day.wet_surface or not year.passes:
        return MoistureCheck(Verdict.FAIL, (*findings, *failure_findings(year)), year)
    wet = [Term(month.conditions.name) for month in year.months if month.wet_surface][:1]
    # A vapour surplus saturates any cool room on paper, so only stated humidities prove the surface wet.
    if wet and year.humidity_is_stated:
        return MoistureCheck(Verdict.NOT_ASSESSED, (STATED_WET_MONTH(month=wet[0]),), year)
    check = _with_pierced_foils(stack, weight, year, year_of)
    return replace(check, findings=(*check.findings, *(WET_MONTH(month=name) for name in wet)))


def _by_the_day(stack: Stack, day: DesignDay, day_of: Callable[[Stack], DesignDay]) -> MoistureCheck:
    if day.condenses:
        return MoistureCheck(Verdict.NOT_ASSESSED, (WET_DESIGN_DAY(),))
    thin = foils(stack)
    rests_on_them = thin and day_of(pierce(stack, thin)).condenses
    return MoistureCheck(Verdict.PASS, (RESTS_ON_BARRIER(thin),) if rests_on_them else ())


def _with_pierced_foils(stack: Stack, weight: Weight, year: Year, year_of: Callable[[Stack], Year]) -> MoistureCheck:
    thin = foils(stack)
    doubted = tuple(layer for layer in thin if not layer.layer.as_built) if weight == "light" else ()
    pierced = year_of(pierce(stack, doubted)) if doubted else None
    if pierced and not pierced.passes:
        return MoistureCheck(Verdict.NOT_ASSESSED, (DEPENDS_ON_BARRIER(doubted),), year, pierced)
    if len(thin) > len(doubted):
        pierced = year_of(pierce(stack, thin))
    notes = (RESTS_ON_BARRIER(thin),) if pierced and not pierced.passes else ()
    return MoistureCheck(Verdict.PASS, notes, year, pierced)
