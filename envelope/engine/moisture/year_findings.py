"""In plain words, why a year fails and where its water collects."""

from collections.abc import Iterator

from envelope.engine.findings import Finding, FindingKind
from envelope.engine.moisture.drying import Reserve
from envelope.engine.moisture.year import Wettest, Year
from envelope.voice import Term, gettext_noop

DOES_NOT_DRY = FindingKind(
    "does_not_dry",
    gettext_noop(
        "The assembly does not dry out: %(remaining)s kg/m² of water is left after a year, and each year adds more."
    ),
    explains=("condensation",),
)
OVER_FIXED_LIMIT = FindingKind(
    "too_much_water",
    gettext_noop("The water held reaches %(most)s kg/m² (%(month)s), and the limit is %(limit)s kg/m²."),
    explains=("condensation",),
)
OVER_MASS_LIMIT = FindingKind(
    "too_much_water",
    gettext_noop(
        "The water held reaches %(most)s kg/m² (%(month)s). The limit is %(limit)s kg/m², which is %(percent)s %% of "
        "the mass of layer %(layers)s."
    ),
    explains=("condensation",),
    plural=gettext_noop(
        "The water held reaches %(most)s kg/m² (%(month)s). The limit is %(limit)s kg/m², which is %(percent)s %% of "
        "the mass of layers %(layers)s."
    ),
)
COLLECTS_WITHIN = FindingKind(
    "water_collects",
    gettext_noop("Most of the water collects within layer %(layers)s, %(depth)s mm from the inside surface."),
    explains=("condensation",),
)
COLLECTS_BETWEEN = FindingKind(
    "water_collects",
    gettext_noop(
        "Most of the water collects between layers %(first)s and %(last)s, %(depth)s mm from the inside surface."
    ),
    explains=("condensation",),
)
TIGHTER_OUTSIDE = FindingKind(
    "water_cause",
    gettext_noop(
        "Vapour gets there more easily than it leaves: sd is %(warm)s m on the warm side and %(cold)s m on the cold "
        "side. Try a tighter vapour barrier on the warm side, or more open or ventilated layers on the cold side."
    ),
    explains=("condensation",),
)
TOO_COLD = FindingKind(
    "water_cause",
    gettext_noop(
        "That place is so cold that the warm side, with an sd of %(warm)s m, still lets in more vapour than can leave "
        "through the cold side's %(cold)s m. Try a tighter vapour barrier, or more insulation on the cold side of it."
    ),
    explains=("condensation",),
)
TIMBER_WOULD_BE_SEALED = FindingKind(
    "water_cause",
    gettext_noop(
        "There, sd is %(warm)s m on the warm side and %(cold)s m on the cold side. A tighter vapour barrier would seal "
        "the timber in. Open or ventilate the cold side, or put the insulation outside the timber."
    ),
    explains=("condensation",),
)
CONDENSES_IN_A_MONTH = FindingKind(
    "condensation_not_allowed",
    gettext_noop("No condensate is allowed in this assembly, but it holds %(most)s kg/m² (%(month)s)."),
    explains=("condensation",),
)
WETTED_AS_ONE = FindingKind(
    "wetted_as_one",
    gettext_noop("Layers %(layers)s are of one material, so the limit on the water held follows their whole mass."),
    "note",
)


def failure_findings(year: Year) -> Iterator[Finding]:
    if year.passes or year.wettest is None:
        return
    if not year.dries_out:
        yield DOES_NOT_DRY(remaining=year.remaining)
    if not year.within_limit:
        yield _over_limit(year, Term(year.wettest.month.conditions.name))
    yield _place(year.wettest)
    yield _cause(year.wettest, year.reserve)


def wetted_findings(year: Year) -> Iterator[Finding]:
    """Where the limit is higher because a split layer counts whole."""
    limit = year.water_limit
    if len(limit.wetted) > 1 and limit.percent and year.passes:
        least = min(layer.areal_mass or 0 for layer in limit.wetted) * limit.percent / 100
        if least < limit.value:
            yield WETTED_AS_ONE(limit.wetted)


def _over_limit(year: Year, month: Term) -> Finding:
    limit, most = year.water_limit, year.max_accumulated
    if limit.condensate_class == "none":
        return CONDENSES_IN_A_MONTH(most=most, month=month)
    if limit.percent and limit.value < limit.fixed:
        return OVER_MASS_LIMIT(limit.wetted, most=most, month=month, limit=limit.value, percent=limit.percent)
    return OVER_FIXED_LIMIT(most=most, month=month, limit=limit.value)


def _place(wettest: Wettest) -> Finding:
    if wettest.inner is wettest.outer:
        return COLLECTS_WITHIN([wettest.inner], depth=wettest.depth_mm)
    return COLLECTS_BETWEEN([wettest.inner, wettest.outer], depth=wettest.depth_mm)


def _cause(wettest: Wettest, reserve: Reserve | None) -> Finding:
    sides = (wettest.sd_inside_m, wettest.sd_outside_m)
    warm, cold = sides if wettest.warm_inside else sides[::-1]
    if reserve and wettest.warm_inside and reserve.outward < reserve.required:
        return TIMBER_WOULD_BE_SEALED(warm=warm, cold=cold)
    return (TIGHTER_OUTSIDE if cold > warm else TOO_COLD)(warm=warm, cold=cold)
