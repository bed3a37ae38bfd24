"""The result for one detail. Attributes named as in the JSON result are public; the rest are its workings."""

from dataclasses import dataclass
from typing import Any

from envelope.engine.document import Detail, Fault
from envelope.engine.findings import Finding
from envelope.engine.junctions.generate import Junction
from envelope.engine.junctions.templates import TEMPLATES
from envelope.engine.moisture import DesignConditions, InsideSurface
from envelope.engine.rules import Edition, Level, PsiLimits
from envelope.engine.solver import Field, Model
from envelope.engine.verdicts import Check, Verdict, worst
from envelope.voice import Voice

_NOT_CHECKED = Check()


@dataclass(frozen=True)
class DetailResult:
    detail: Detail
    edition: Edition  # what it is judged by
    junction: Junction | None = None  # of a template that could be drawn
    model: Model | None = None  # with the stated surface resistances; there is one even beside a fault
    surface_model: Model | None = None  # with those for the risk of mould; it may be `model` itself
    fault: Fault | None = None  # its path starts at the detail
    obstacle: Finding | None = None  # why there is no field, where that is no fault
    warm_room: str | None = None  # None unless the detail parts exactly two rooms
    cold_room: str | None = None
    conditions: DesignConditions | None = None
    # These are None until the detail is solved.
    field: Field | None = None
    surface_field: Field | None = None
    coupling: float | None = None  # L2D in W/(m·K), or L3D in W/K
    surface: InsideSurface | None = None
    psi_check: Check = _NOT_CHECKED
    surface_check: Check = _NOT_CHECKED
    remarks: tuple[Finding, ...] = ()

    @property
    def name(self) -> str | None:
        return self.detail.name

    @property
    def drawn(self) -> Detail:
        """The rooms, blocks and flanking elements, whether given or generated."""
        return self.junction.drawn if self.junction else self.detail

    @property
    def is_pending(self) -> bool:
        return self.obstacle is not None and self.obstacle.code == "field_pending"

    @property
    def flanking_coupling(self) -> float | None:
        """Σ U·l in 2D and Σ U·A in 3D. None where an element is measured in the other way."""
        total = 0.0
        for each in self.drawn.flanking:
            size = each.area_m2 if self.drawn.is_3d else each.length_mm and each.length_mm / 1000
            if size is None:
                return None
            total += each.u * size
        return total

    @property
    def psi(self) -> float | None:
        return None if self.drawn.is_3d else self._excess

    @property
    def chi(self) -> float | None:
        return self._excess if self.drawn.is_3d else None

    @property
    def _excess(self) -> float | None:
        """ψ = L2D − Σ U·l in W/(m·K), or χ = L3D − Σ U·A in W/K. Source: ISO 10211."""
        flanking = self.flanking_coupling
        return None if self.coupling is None or flanking is None else self.coupling - flanking

    @property
    def is_at_window(self) -> bool:
        if self.detail.template:
            return TEMPLATES[self.detail.template].is_at_window
        return any(room.window for room in self.detail.rooms.values())

    @property
    def psi_limits(self) -> PsiLimits:
        return self.edition.psi.window if self.is_at_window else self.edition.psi.construction

    @property
    def level(self) -> Level | None:
        unassessed = self.psi is None or self.psi_check.verdict is Verdict.NOT_ASSESSED
        return None if unassessed else self.psi_limits.level(self.psi or 0)

    @property
    def f_rsi(self) -> float | None:
        """A detail of blocks gives the factor for its own surface resistances. The verdict follows `surface`."""
        if self.junction:
            return self.surface.f_rsi if self.surface else None
        return self.factor_in(self.field) if self.field and self.coupling is not None else None

    def factor_in(self, field: Field) -> float:
        """fRsi = (θsi,min − θe)/(θi − θe), with temperatures in °C. Source: ISO 10211."""
        warm, cold = (self.drawn.rooms[key or ""].temperature for key in (self.warm_room, self.cold_room))
        return (field.rooms[self.warm_room or ""].coldest - cold) / (warm - cold)

    @property
    def verdict(self) -> Verdict:
        """χ has no limit here, so a point bridge is judged by its surface alone."""
        checks = [self.surface_check] if self.drawn.is_3d else [self.psi_check, self.surface_check]
        return worst(check.verdict for check in checks)

    @property
    def findings(self) -> tuple[Finding, ...]:
        found = (*self.psi_check.reasons, *self.surface_check.reasons, *self.remarks)
        return tuple(finding for index, finding in enumerate(found) if finding not in found[:index])

    def as_data(self, voice: Voice) -> dict[str, Any]:
        field, surface = self.field, self.surface
        findings = [{"code": finding.code, "message": finding.say(voice)} for finding in self.findings]
        return {
            "name": self.name,
            "rooms": field
            and {
                key: {"heat_flow": room.heat_flow, "coldest": room.coldest, "warmest": room.warmest}
                for key, room in field.rooms.items()
            },
            "probes": field and list(field.probes),
            **{key: getattr(self, key) for key in ("coupling", "psi", "chi", "f_rsi", "level")},
            "psi_required": None if self.drawn.is_3d else self.psi_limits.required,
            "surface": surface
            and {"temperature": surface.temperature, "f_rsi": surface.f_rsi, "required": surface.limit},
            "mesh": field and {key: getattr(field, key) for key in ("nodes", "change", "imbalance", "converged")},
            "checks": {"psi": str(self.psi_check.verdict), "f_rsi": str(self.surface_check.verdict)},
            "findings": findings,
        }
