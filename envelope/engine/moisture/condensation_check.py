"""Condensation inside the assembly against its limits, and what casts doubt on a pass."""

from dataclasses import dataclass, replace

from envelope.engine.document import Assembly
from envelope.engine.findings import FindingKind, doubt
from envelope.engine.heat import LayerResult, Stack
from envelope.engine.moisture.barrier import foils, pierce
from envelope.engine.moisture.climate import Climate
from envelope.engine.moisture.conditions import DesignConditions
from envelope.engine.moisture.design_day import DesignDay, assess_design_day
from envelope.engine.moisture.drying_check import lacking_reserve, undeclared_boards
from envelope.engine.moisture.year import Year, assess_year
from envelope.engine.moisture.year_findings import failure_findings, wetted_findings
from envelope.engine.rules import CondensateLimits, ElementKind, Weight
from envelope.engine.verdicts import Check, Verdict
from envelope.voice import Term, gettext_noop

AGAINST_GROUND = FindingKind(
    "against_ground",
    gettext_noop("The diffusion method does not apply against the ground, so its figures are only shown."),
    "note",
    ("condensation",),
)
MISSING_MU = FindingKind(
    "missing_mu",
    gettext_noop("Layer %(layers)s has neither μ nor sd, and moisture cannot be calculated without it."),
    explains=("condensation",),
    plural=gettext_noop("Layers %(layers)s have neither μ nor sd, and moisture cannot be calculated without it."),
)
SURFACE_CONDENSATION = FindingKind(
    "surface_condensation",
    gettext_noop("The inside surface is below the dew point of the room's air, so water condenses on it."),
    explains=("condensation",),
)
WET_MONTH = FindingKind(
    "wet_month",
    gettext_noop(
        "In at least one month (%(month)s) the inside surface is below the dew point of the room's air. The yearly "
        "balance does not count the water that condenses on it."
    ),
)
STATED_WET_MONTH = replace(WET_MONTH, explains=("condensation",))
WET_DESIGN_DAY = FindingKind(
    "wet_design_day",
    gettext_noop(
        "Vapour condenses on the design day. Toward another room there is no yearly balance to show whether it dries."
    ),
    explains=("condensation",),
)
CONDENSES_ON_THE_DAY = FindingKind(
    "condensation_not_allowed",
    gettext_noop("No condensate is allowed in this assembly, but vapour condenses on the design day."),
    explains=("condensation",),
)
DEPENDS_ON_BARRIER = FindingKind(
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
RESTS_ON_BARRIER = FindingKind(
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
class MoistureCheck(Check):
    year: Year | None = None
    pierced_year: Year | None = None  # with leaking foils, where that was tried

    @property
    def hangs_on_the_months(self) -> bool:
        """False where no water collects in any month and the timber dries well, or where there is no year."""
        if self.year is None:
            return False
        return self.verdict is not Verdict.PASS or any(each and each.wettest for each in (self.year, self.pierced_year))


@dataclass(frozen=True)
class MoistureTrial:
    """The air on both sides of an assembly, in which any of its stacks can be tried, such as with its foils pierced."""

    assembly: Assembly
    rsi: float
    conditions: DesignConditions
    climate: Climate | None  # None toward a room or the ground
    sky_cooling_k: float
    limits: CondensateLimits

    def day(self, stack: Stack) -> DesignDay:
        return assess_design_day(stack, self.rsi, self.conditions)

    def year(self, stack: Stack) -> Year:
        assert self.climate
        return assess_year(stack, self.rsi, self.climate, self.assembly, self.sky_cooling_k, self.limits)

    def passes(self, stack: Stack, year: Year) -> bool:
        return year.passes and not (self.assembly.no_condensation and self.day(stack).condenses)


def check_moisture(
    stack: Stack, element: ElementKind, weight: Weight, day: DesignDay, trial: MoistureTrial
) -> MoistureCheck:
    findings = [SURFACE_CONDENSATION()] if day.wet_surface else []
    if day.condensation is None:
        findings.append(MISSING_MU(layer for layer in stack.layers if layer.sd_m is None))
    if element.other_side == "ground":
        return MoistureCheck(None, (AGAINST_GROUND(), *findings))
    if day.condensation is None:
        return MoistureCheck(None, tuple(findings))
    if trial.assembly.no_condensation and day.condenses:
        findings.append(CONDENSES_ON_THE_DAY())
    if trial.climate is None:
        return MoistureCheck(False, tuple(findings)) if findings else _by_the_day(stack, day, trial)
    year = trial.year(stack)
    if findings or not year.passes:
        return MoistureCheck(False, (*findings, *failure_findings(year)), year)
    return _with_timber(_by_the_year(stack, weight, year, trial), stack, year, trial.assembly)


def _by_the_day(stack: Stack, day: DesignDay, trial: MoistureTrial) -> MoistureCheck:
    if day.condenses:
        return MoistureCheck(None, (WET_DESIGN_DAY(),))
    thin = foils(stack)
    rests_on_them = thin and trial.day(pierce(stack, thin)).condenses
    return MoistureCheck(True, (RESTS_ON_BARRIER(thin),) if rests_on_them else ())


def _by_the_year(stack: Stack, weight: Weight, year: Year, trial: MoistureTrial) -> MoistureCheck:
    wet = [Term(month.conditions.name) for month in year.months if month.wet_surface][:1]
    # A vapour surplus saturates any cool room on paper, so only stated humidities prove the surface wet.
    if wet and year.humidity_is_stated:
        return MoistureCheck(True, (doubt(STATED_WET_MONTH(month=wet[0])),), year)
    check = _with_pierced_foils(stack, weight, year, trial)
    remarks = (*(WET_MONTH(month=name) for name in wet), *wetted_findings(year))
    return replace(check, reasons=(*check.reasons, *remarks))


def _with_pierced_foils(stack: Stack, weight: Weight, year: Year, trial: MoistureTrial) -> MoistureCheck:
    def tried(leaking: tuple[LayerResult, ...]) -> tuple[Year, bool]:
        pierced = pierce(stack, leaking)
        return (found := trial.year(pierced)), trial.passes(pierced, found)

    thin = foils(stack)
    doubted = tuple(layer for layer in thin if not layer.layer.as_built) if weight == "light" else ()
    pierced, holds = tried(doubted) if doubted else (None, True)
    if not holds:
        return MoistureCheck(True, (doubt(DEPENDS_ON_BARRIER(doubted)),), year, pierced)
    if len(thin) > len(doubted):
        pierced, holds = tried(thin)
    return MoistureCheck(True, () if holds else (RESTS_ON_BARRIER(thin),), year, pierced)


def _with_timber(check: MoistureCheck, stack: Stack, year: Year, assembly: Assembly) -> MoistureCheck:
    if reason := lacking_reserve(year):
        others = (finding for finding in check.reasons if finding.kind is not RESTS_ON_BARRIER)
        return replace(check, reasons=(doubt(reason), *others))
    if check.verdict is Verdict.PASS and (boards := undeclared_boards(year, stack.layers, is_roof=assembly.is_roof)):
        return replace(check, reasons=(*check.reasons, boards))
    return check
