"""U against its limit, and what it rests on."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from envelope.engine.document import TaperedLayer
from envelope.engine.findings import Finding, FindingKind
from envelope.engine.heat import air
from envelope.engine.heat.framing import GREATEST_RATIO
from envelope.engine.heat.layers import LayerResult
from envelope.engine.heat.taper import STEEPEST_PERCENT
from envelope.engine.heat.transmittance import Transmittance
from envelope.engine.heat.weight import Weighing, weight_findings
from envelope.engine.rules import Edition, ULimits
from envelope.engine.verdicts import Check, at_most, range_meets
from envelope.voice import gettext_noop, rounded

NO_LIMIT = FindingKind(
    "no_limit", gettext_noop("The standard sets no limit of U for a building colder than %(least)s °C."), "note", ("u",)
)
OUTSIDE_METHOD = FindingKind(
    "outside_method",
    gettext_noop(
        "The mean of the two limits does not apply to metal, or where they lie too far apart. U lies between "
        "%(least)s and %(most)s W/(m²·K), and only a temperature field can narrow that."
    ),
    explains=("u",),
)
BOUNDS_FAR_APART = FindingKind(
    "bounds_far_apart",
    gettext_noop(
        "The upper limit of resistance is %(ratio)s times the lower. Czech teaching stops at 1.25, and ISO 6946 at 1.5."
    ),
    thresholds=tuple(GREATEST_RATIO.values()),
)
ROUNDING_WOULD_PASS = FindingKind(
    "rounding_would_pass",
    gettext_noop("U would pass if rounded to two significant figures, but the check uses the unrounded value."),
    "note",
)
HUMID_ROOM = FindingKind(
    "humid_room",
    gettext_noop(
        "The limits of U are meant for rooms with up to %(limit)s %% humidity. At %(humidity)s %% the table alone does "
        "not settle the matter."
    ),
)
# An own rule set's bounds are never put down to the standard.
_NO_OWN_LIMIT = replace(
    NO_LIMIT, template=gettext_noop("The own rule set has no limit of U for a building colder than %(least)s °C.")
)
_HUMID_FOR_OWN_LIMITS = replace(
    HUMID_ROOM,
    template=gettext_noop(
        "The own rule set’s limits of U are meant for rooms with up to %(limit)s %% humidity. At %(humidity)s %% the "
        "table alone does not settle the matter."
    ),
)
THICK_AIR_LAYER = FindingKind(
    "thick_air_layer",
    gettext_noop("The air in layer %(layers)s is thicker than the table's 300 mm, and takes the table's last value."),
)
STEEP_TAPER = FindingKind(
    "steep_taper",
    gettext_noop("Layer %(layers)s slopes by %(slope)s %%, but the formulas for tapered layers hold up to 5 %%."),
    thresholds=(STEEPEST_PERCENT,),
)


def check_u(
    u: float, bounds: tuple[float, float], limits: ULimits | None, edition: Edition, indoor_humidity: float
) -> Check:
    """The real U lies within the `bounds`, which differ from `u` only where framing is outside its method."""
    meets_limit = range_meets(*bounds, limits.required) if limits else None
    no_limit = _NO_OWN_LIMIT if edition.is_entered("prevailing.least") else NO_LIMIT
    findings = [] if limits else [no_limit(least=float(edition.prevailing.least))]
    if limits and meets_limit is False and at_most(_two_figures(u), limits.required):
        findings.append(ROUNDING_WOULD_PASS())
    if indoor_humidity > edition.humid_room_over_percent:
        humid = _HUMID_FOR_OWN_LIMITS if edition.is_entered("humid_room_over_percent") else HUMID_ROOM
        findings.append(humid(humidity=indoor_humidity, limit=float(edition.humid_room_over_percent)))
    return Check(meets_limit, tuple(findings))


def method_findings(transmittance: Transmittance, weighing: Weighing) -> Iterator[Finding]:
    ratio = max((stack.framing.ratio for stack in transmittance.stacks if stack.framing), default=1.0)
    if ratio > GREATEST_RATIO["fokin"]:
        yield BOUNDS_FAR_APART(ratio=ratio)
    if transmittance.outside_method:
        yield OUTSIDE_METHOD(least=transmittance.u_least, most=transmittance.u_most)
    yield from weight_findings(weighing, transmittance.closed.layers)
    yield from _layer_findings(transmittance.closed.layers)


def _layer_findings(counted: Sequence[LayerResult]) -> Iterator[Finding]:
    for each in counted:
        if each.thickness_mm > air.THICKEST_MM and any(part.is_air for part in each.parts):
            yield THICK_AIR_LAYER([each])
        if isinstance(each.layer, TaperedLayer) and (slope := each.layer.slope_percent or 0) > STEEPEST_PERCENT:
            yield STEEP_TAPER([each], slope=slope)


def _two_figures(value: float) -> float:
    return float(rounded(value, 1 - rounded(value, 12).adjusted()))
