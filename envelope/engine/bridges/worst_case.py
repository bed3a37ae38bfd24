"""What the fields of an assembly settle, and what they leave open."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from envelope.engine.assembly.result import AssemblyResult, Checks
from envelope.engine.bridges.metal import NOT_COUNTED, bridge_findings, counted_once
from envelope.engine.findings import CheckName, Finding, FindingKind
from envelope.engine.heat.check import OUTSIDE_METHOD, ROUNDING_WOULD_PASS
from envelope.engine.heat.layers import assess_layers
from envelope.engine.heat.surfaces import temperature_factor
from envelope.engine.heat.transmittance import assess_transmittance
from envelope.engine.moisture.surface import COLD_BRIDGE
from envelope.engine.rules.u_limits import at_most
from envelope.engine.verdicts import Verdict
from envelope.voice import gettext_noop

NOT_CONVERGED = FindingKind(
    "field_not_converged",
    gettext_noop("The temperature field still changed on the finest mesh allowed, so no check can pass on it."),
    explains=("u", "f_rsi"),
)
BRIDGES_MEET = FindingKind(
    "bridges_meet",
    gettext_noop(
        "Each bridge alone leaves the surface warm enough, but a spot where they meet may be too cold. "
        "Model that spot as a detail."
    ),
    explains=("f_rsi",),
)
WAITS_FOR_CONDUCTIVITY = FindingKind(
    "bridge_unknown",
    gettext_noop("The λ of layer %(layers)s with its metal is not known without the temperature field."),
    "note",
    ("condensation",),
)
UNDERCOUNTED = FindingKind(
    "bridge_undercounted",
    gettext_noop(
        "U passes with the penalty or correction for the metal in layer %(layers)s, but not with what its "
        "temperature field shows. Adopt the value from the field."
    ),
    explains=("u",),
)
BRIDGES_LINE_UP = FindingKind(
    "bridges_line_up",
    gettext_noop(
        "U passes while each bridge stands apart. Where the metal lines up with other metal or with the framing, "
        "U may reach %(u)s W/(m²·K). Add insulation, or enter the metal as framed layers in its true position."
    ),
    explains=("u",),
)
LOWERS_LEVEL = FindingKind(
    "bridge_lowers_level",
    gettext_noop(
        "With the metal counted by its temperature field, and in line with any other metal or framing, U may reach "
        "%(u)s W/(m²·K). The level follows that value."
    ),
    explains=("u",),
)
_SUPERSEDED = (OUTSIDE_METHOD, COLD_BRIDGE, ROUNDING_WOULD_PASS)


def settle(result: AssemblyResult, no_field: Finding | None) -> AssemblyResult:
    """`no_field` says why the method "field" has none."""
    bridges = result.bridges
    unknown = [each for each in bridges if each.counted_by == "field" and each.obstacle]
    remarks = list(bridge_findings(result.assembly, result.layers, bridges))
    result = replace(result, findings=(*result.findings, *(each for each in remarks if each.kind is not NOT_COUNTED)))
    if no_field or unknown:
        kept = tuple(each for each in result.findings if each.kind not in _SUPERSEDED)
        result = replace(result, findings=kept, lacks_field=True, ground=None, contact=None)
        for reason in [no_field] if no_field else [each.obstacle for each in unknown if each.obstacle]:
            result = _withheld(result, reason, reason.kind.explains, failures_too=True)
    for each in unknown:
        result = _withheld(result, WAITS_FOR_CONDUCTIVITY([each.layer]), ["condensation"], failures_too=True)
    # A penalty gives U a figure without the field, but only the field can show that it is enough.
    missing = [each.obstacle for each in bridges if each.solution is None and each.counted_by != "field"]
    for reason in filter(None, [*missing, result.lined_up.obstacle]):
        result = _withheld(result, reason, reason.kind.explains)
    for reason in (each for each in remarks if each.kind is NOT_COUNTED):
        result = _withheld(result, reason, reason.kind.explains)
    if not all(each.converged for each in result.solutions):
        result = _withheld(result, NOT_CONVERGED(), NOT_CONVERGED.explains)
    result = _with_coldest_spot(_with_worst_u(result))
    return replace(result, findings=_distinct(result.findings))


def _with_worst_u(result: AssemblyResult) -> AssemblyResult:
    """No pass and no level may rest on a rule of thumb, or on a lucky position, that the fields refute."""
    if result.u_withheld or not result.bridges:
        return result
    by_fields = _u_by_fields(result)
    worst = by_fields + result.lined_up.added_u
    level, limits, result = result.level, result.limits, replace(result, u_at_worst=worst)
    if limits is None or result.checks.u is not Verdict.PASS or result.level == level:
        return result
    if not at_most(by_fields, limits.required):
        for each in result.bridges:
            if each.counted_by != "field":
                result = _withheld(result, UNDERCOUNTED([each.layer]), UNDERCOUNTED.explains)
        return result
    if not at_most(worst, limits.required):
        reason = replace(BRIDGES_LINE_UP, thresholds=(limits.required,))(u=worst)
        return _withheld(result, reason, reason.kind.explains)
    return replace(result, findings=(*result.findings, LOWERS_LEVEL(u=worst)))


def _u_by_fields(result: AssemblyResult) -> float:
    found = result.transmittance
    if any(each.counted_by != "field" for each in result.bridges):
        exact = counted_once(result.assembly, [replace(each, counted_by="field") for each in result.bridges])
        found = assess_transmittance(exact, assess_layers(exact, result.surfaces.heat_flow), result.surfaces)
    assert found
    return found.u_safe + sum(each.delta_u for each in result.bridges if each.percent is None)


def _with_coldest_spot(result: AssemblyResult) -> AssemblyResult:
    """The colder of two worst cases: the field of the bridges in line, and all their dips at one spot."""
    surface, transmittance = result.surface, result.transmittance
    dips = [each.dip for each in result.bridges if each.solution]
    if not (surface and transmittance) or len(dips) + bool(result.framing) < 2:
        return result
    mean = temperature_factor(1 / (transmittance.u_thinnest - transmittance.delta_u) - result.rsi)
    summed = (result.field.framing_f_rsi if result.field else surface.weakest_f_rsi or mean) - sum(dips)
    worst = summed if result.lined_up.f_rsi is None else min(summed, result.lined_up.f_rsi)
    result = replace(result, f_rsi_at_worst=worst)
    if result.checks.f_rsi is Verdict.PASS and surface.limit is not None and worst < surface.limit:
        return _withheld(result, BRIDGES_MEET(), BRIDGES_MEET.explains)
    return result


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
        result,
        checks=checks,
        findings=(*result.findings, reason),
        u_withheld=result.u_withheld or "u" in names,
        f_rsi_withheld=result.f_rsi_withheld or "f_rsi" in names,
    )


def _distinct(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    found: dict[tuple[str, str], Finding] = {}
    for each in findings:
        found.setdefault((each.code, each.message), each)
    return tuple(found.values())
