"""The verdict on U, and what it rests on."""

from collections.abc import Iterator, Sequence

from envelope.engine.document import TaperedLayer
from envelope.engine.findings import Finding, FindingKind
from envelope.engine.heat import air
from envelope.engine.heat.framing import GREATEST_RATIO
from envelope.engine.heat.layers import LayerResult
from envelope.engine.heat.taper import STEEPEST_PERCENT
from envelope.engine.heat.transmittance import Transmittance
from envelope.engine.heat.weight import Weighing, weight_findings
from envelope.engine.moisture.conditions import DesignConditions
from envelope.engine.rules.u_limits import HUMID_OVER_PERCENT, ULimits, at_most
from envelope.engine.verdicts import Verdict
from envelope.voice import gettext_noop, rounded

NO_LIMIT = FindingKind(
    "no_limit", gettext_noop("The standard sets no limit of U for a building colder than 5 °C."), "note", ("u",)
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
        "The limits of U are meant for rooms with up to 60 %% humidity. At %(humidity)s %% the table alone does not "
        "settle the matter."
    ),
    thresholds=(HUMID_OVER_PERCENT,),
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


def check_u(transmittance: Transmittance, limits: ULimits | None) -> Verdict:
    least = transmittance.u_least if transmittance.outside_method else transmittance.u
    return check_between(least, transmittance.u_safe, limits)


def check_between(least: float, most: float, limits: ULimits | None) -> Verdict:
    """The verdict on a U that is known to lie within these bounds."""
    if limits is None:
        return Verdict.NOT_ASSESSED
    if at_most(most, limits.required):
        return Verdict.PASS
    return Verdict.NOT_ASSESSED if at_most(least, limits.required) else Verdict.FAIL


def limit_findings(u: float, verdict: Verdict, limits: ULimits | None, given: DesignConditions) -> Iterator[Finding]:
    if limits is None:
        yield NO_LIMIT()
    elif verdict is Verdict.FAIL and at_most(_two_figures(u), limits.required):
        yield ROUNDING_WOULD_PASS()
    if given.indoor_humidity > HUMID_OVER_PERCENT:
        yield HUMID_ROOM(humidity=given.indoor_humidity)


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
