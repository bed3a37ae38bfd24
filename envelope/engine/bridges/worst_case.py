"""What the fields of an assembly leave in doubt: one is missing, or the worst place for the metal would fail."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from envelope.engine.bridges.assess import Fields
from envelope.engine.bridges.metal import NOT_COUNTED, bridge_findings, counted_once
from envelope.engine.document import Assembly
from envelope.engine.findings import CheckName, Doubt, Finding, FindingKind, doubt
from envelope.engine.heat import (
    LayerResult,
    Surfaces,
    Transmittance,
    assess_layers,
    assess_transmittance,
    temperature_factor,
)
from envelope.engine.moisture import Moisture
from envelope.engine.rules import ULimits
from envelope.engine.verdicts import Verdict, at_most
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


@dataclass(frozen=True)
class WorstCase:
    findings: tuple[Finding, ...] = ()
    u: float | None = None  # with every bridge counted by its field, and in line with the others
    f_rsi: float | None = None  # where they meet

    def doubts(self, check: CheckName) -> tuple[Doubt, ...]:
        return _about(check, self.findings)

    @property
    def lacks_field(self) -> bool:
        """U rests on a field that is not there."""
        return any(isinstance(each, Doubt) and each.either_way for each in self.findings)


NO_DOUBTS = WorstCase()


def _about(check: CheckName, findings: Sequence[Finding]) -> tuple[Doubt, ...]:
    return tuple(each for each in findings if isinstance(each, Doubt) and check in each.kind.explains)


def assess_worst_case(
    assembly: Assembly,
    layers: Sequence[LayerResult],
    faces: Surfaces,
    transmittance: Transmittance,
    fields: Fields,
    limits: ULimits | None,
    moisture: Moisture,
) -> WorstCase:
    if not assembly.needs_fields:
        return NO_DOUBTS
    findings, u = list(_unsettled(assembly, layers, fields)), None
    if fields.bridges and not _about("u", findings):
        apart = _u_by_fields(assembly, faces, transmittance, fields)
        u = apart + fields.lined_up.added_u
        findings += _u_findings(transmittance.u_safe, apart, u, fields, limits) if limits else ()
    f_rsi, limit = _coldest_spot(faces, transmittance, fields, moisture), moisture.surface.limit
    passes_so_far = moisture.surface_check.adding(*_about("f_rsi", findings)).verdict is Verdict.PASS
    if passes_so_far and f_rsi is not None and limit is not None and f_rsi < limit:
        findings.append(doubt(BRIDGES_MEET()))
    return WorstCase(tuple(findings), u, f_rsi)


def _unsettled(assembly: Assembly, layers: Sequence[LayerResult], fields: Fields) -> Iterator[Finding]:
    """Metal that is not counted, and fields that are missing or have not converged."""
    remarks = list(bridge_findings(assembly, layers, fields.bridges))
    yield from (each for each in remarks if each.kind is not NOT_COUNTED)

    unknown = [each for each in fields.bridges if each.counted_by == "field" and each.obstacle]
    for reason in filter(None, [fields.why_no_whole] if fields.why_no_whole else (each.obstacle for each in unknown)):
        yield doubt(reason, either_way=True)
    yield from (doubt(WAITS_FOR_CONDUCTIVITY([each.layer]), either_way=True) for each in unknown)

    # A penalty gives U a figure without the field, but only the field can show that it is enough.
    missing = [each.obstacle for each in fields.bridges if each.solution is None and each.counted_by != "field"]
    yield from map(doubt, filter(None, [*missing, fields.lined_up.obstacle]))
    yield from (doubt(each) for each in remarks if each.kind is NOT_COUNTED)
    if not all(each.converged for each in fields.solutions):
        yield doubt(NOT_CONVERGED())


def _u_by_fields(assembly: Assembly, faces: Surfaces, transmittance: Transmittance, fields: Fields) -> float:
    found: Transmittance | None = transmittance
    if any(each.counted_by != "field" for each in fields.bridges):
        exact = counted_once(assembly, [replace(each, counted_by="field") for each in fields.bridges])
        found = assess_transmittance(exact, assess_layers(exact, faces.heat_flow), faces)
    assert found
    return found.u_safe + sum(each.delta_u for each in fields.bridges if each.percent is None)


def _u_findings(counted: float, apart: float, lined_up: float, fields: Fields, limits: ULimits) -> list[Finding]:
    """No pass and no level may rest on a rule of thumb, or on a lucky position, that the fields refute."""
    if limits.level(max(counted, lined_up)) == limits.level(counted):
        return []
    if not at_most(apart, limits.required):
        return [doubt(UNDERCOUNTED([each.layer])) for each in fields.bridges if each.counted_by != "field"]
    if not at_most(lined_up, limits.required):
        return [doubt(replace(BRIDGES_LINE_UP, thresholds=(limits.required,))(u=lined_up))]
    return [LOWERS_LEVEL(u=lined_up)]


def _coldest_spot(faces: Surfaces, transmittance: Transmittance, fields: Fields, moisture: Moisture) -> float | None:
    """The colder of two worst cases: the field of the bridges in line, and all their dips at one spot."""
    dips = [each.dip for each in fields.bridges if each.solution]
    if len(dips) + bool(transmittance.closed.framing) < 2:
        return None
    mean = temperature_factor(1 / (transmittance.u_thinnest - transmittance.delta_u) - faces.rsi)
    summed = (fields.whole.framing_f_rsi if fields.whole else moisture.surface.weakest_f_rsi or mean) - sum(dips)
    return summed if fields.lined_up.f_rsi is None else min(summed, fields.lined_up.f_rsi)
