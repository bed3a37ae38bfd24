"""What the fields of an assembly settle, and what they leave open."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from envelope.engine.assessment.bridges import NOT_COUNTED, BridgeResult, bridge_findings, counted_once
from envelope.engine.assessment.findings import CheckName, Finding, Kind
from envelope.engine.assessment.layers import assess_layers
from envelope.engine.assessment.result import AssemblyResult, Checks
from envelope.engine.assessment.surface_check import COLD_BRIDGE
from envelope.engine.assessment.transmittance import assess_transmittance
from envelope.engine.assessment.u_check import OUTSIDE_METHOD, ROUNDING_WOULD_PASS, check_u
from envelope.engine.physics.surfaces import temperature_factor
from envelope.engine.rules.verdict import Verdict
from envelope.voice import gettext_noop

NOT_CONVERGED = Kind(
    "field_not_converged",
    gettext_noop("The temperature field still changed on the finest mesh allowed, so no check can pass on it."),
    explains=("u", "f_rsi"),
)
BRIDGES_MEET = Kind(
    "bridges_meet",
    gettext_noop(
        "Each bridge alone leaves the surface warm enough, but a spot where they meet may be too cold. "
        "Model that spot as a detail."
    ),
    explains=("f_rsi",),
)
WAITS_FOR_CONDUCTIVITY = Kind(
    "bridge_unknown",
    gettext_noop("The λ of layer %(layers)s with its metal is not known without the temperature field."),
    "note",
    ("condensation",),
)
UNDERCOUNTED = Kind(
    "bridge_undercounted",
    gettext_noop(
        "U passes with the penalty or correction for the metal in layer %(layers)s, but not with what its "
        "temperature field shows. Adopt the value from the field."
    ),
    explains=("u",),
)
_SUPERSEDED = (OUTSIDE_METHOD, COLD_BRIDGE, ROUNDING_WOULD_PASS)


def settle(result: AssemblyResult, no_field: Finding | None) -> AssemblyResult:
    """`no_field` says why the method "field" has none."""
    bridges = result.bridges
    unknown = [each for each in bridges if each.counted_by == "field" and each.obstacle]
    remarks = list(bridge_findings(result.assembly, bridges))
    result = replace(result, findings=(*result.findings, *(each for each in remarks if each.kind is not NOT_COUNTED)))
    if no_field or unknown:
        kept = tuple(each for each in result.findings if each.kind not in _SUPERSEDED)
        result = replace(result, findings=kept, lacks_field=True, ground=None, contact=None)
        for reason in [no_field] if no_field else [each.obstacle for each in unknown if each.obstacle]:
            result = _withheld(result, reason, reason.kind.explains, failures_too=True)
    for each in unknown:
        result = _withheld(result, WAITS_FOR_CONDUCTIVITY([each.layer]), ["condensation"], failures_too=True)
    for each in bridges:
        # Counted in another way, a bridge needs its field only for its cold spot.
        if each.obstacle and each.solution is None and each.counted_by != "field":
            reason = replace(each.obstacle, kind=replace(each.obstacle.kind, explains=("f_rsi",)))
            result = _withheld(result, reason, ["f_rsi"])
    for reason in (each for each in remarks if each.kind is NOT_COUNTED):
        result = _withheld(result, reason, reason.kind.explains)
    for each in _undercounted(result):
        result = _withheld(result, UNDERCOUNTED([each.layer]), UNDERCOUNTED.explains)
    if not all(each.converged for each in result.solutions):
        result = _withheld(result, NOT_CONVERGED(), NOT_CONVERGED.explains)
    if _may_be_cold_where_they_meet(result):
        result = _withheld(result, BRIDGES_MEET(), BRIDGES_MEET.explains)
    return replace(result, findings=_distinct(result.findings))


def _undercounted(result: AssemblyResult) -> list[BridgeResult]:
    """The bridges that are counted by a rule of thumb, if U would not pass by their fields."""
    rough = [each for each in result.bridges if each.solution and each.counted_by in {"penalty", "fasteners"}]
    if not rough or result.checks.u is not Verdict.PASS:
        return []
    if beyond_any_penalty := [each for each in rough if each.percent is None]:
        return beyond_any_penalty
    adopted = [replace(each, counted_by="field") if each.solution else each for each in result.bridges]
    exact = counted_once(result.assembly, adopted)
    found = assess_transmittance(exact, assess_layers(exact, result.surfaces.heat_flow), result.surfaces)
    return [] if found and check_u(found, result.limits) is Verdict.PASS else rough


def _may_be_cold_where_they_meet(result: AssemblyResult) -> bool:
    """Bridges are solved apart, so take the worst case: all their dips at one spot."""
    surface, transmittance = result.surface, result.transmittance
    if result.checks.f_rsi is not Verdict.PASS or not (surface and transmittance and surface.limit):
        return False
    dips = [each.solution.dip for each in result.bridges if each.solution]
    if len(dips) + bool(result.framing) < 2:
        return False
    mean = temperature_factor(1 / (transmittance.u_thinnest - transmittance.delta_u) - result.rsi)
    frame = result.field.solutions[0] if result.field else None
    return (frame.f_rsi if frame else surface.weakest_f_rsi or mean) - sum(dips) < surface.limit


def _withheld(
    result: AssemblyResult,
    reason: Finding,
    names: Sequence[CheckName],
    *,
    failures_too: bool = False,
) -> AssemblyResult:
    """A missing bridge can only make things worse, so a failure stands unless the figure itself is unknown."""
    held = {
        name: Verdict.NOT_ASSESSED for name in names if failures_too or getattr(result.checks, name) is Verdict.PASS
    }
    checks: Checks = replace(result.checks, **held)
    return replace(
        result, checks=checks, findings=(*result.findings, reason), u_withheld=result.u_withheld or "u" in names
    )


def _distinct(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    found: dict[tuple[str, str], Finding] = {}
    for each in findings:
        found.setdefault((each.code, each.message), each)
    return tuple(found.values())
