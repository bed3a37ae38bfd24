"""The result for the whole envelope. What is None is not assessed, and `reasons` says why."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from envelope.engine.building.reference import Reference
from envelope.engine.building.rows import JunctionRow, SurfaceRow, Temperatures
from envelope.engine.building.shares import Saving, Share
from envelope.engine.document import WholeEnvelope
from envelope.engine.findings import Finding
from envelope.engine.rules import CLASS_ENDS, Edition
from envelope.engine.verdicts import Verdict, decide, range_meets
from envelope.voice import Voice


@dataclass(frozen=True)
class Sums:
    """The three parts of HT = Σ A·U·b + Σ l·ψ·b + Σ n·χ·b + ΔUem·A, in W/K. Source: decree 264/2020 Sb.."""

    surfaces: float
    junctions: float
    allowance: float

    @property
    def total(self) -> float:
        return self.surfaces + self.junctions + self.allowance


@dataclass(frozen=True)
class EnvelopeResult:
    given: WholeEnvelope
    edition: Edition  # whose required U the reference building has
    temperatures: Temperatures
    surfaces: tuple[SurfaceRow, ...]
    junctions: tuple[JunctionRow, ...]
    area_m2: float
    reasons: tuple[Finding, ...]
    remarks: tuple[Finding, ...]
    sums: Sums | None = None
    reference: Reference | None = None
    class_reference: float | None = None  # Uem,R of a new building, whatever this one is
    energy_class: str | None = None
    shares: tuple[Share, ...] = ()
    savings: tuple[Saving, ...] = ()

    @property
    def awaits_field(self) -> bool:
        return any(each.code == "field_pending" for each in self.reasons)

    @property
    def heat_transfer(self) -> float | None:
        return self.sums.total if self.sums else None

    @property
    def u_mean(self) -> float | None:
        return self.sums.total / self.area_m2 if self.sums else None

    @property
    def u_mean_reference(self) -> float | None:
        return self.reference.u_mean if self.reference else None

    @property
    def heat_loss(self) -> float | None:
        """By transmission on the design day, in W."""
        difference = self.temperatures.difference
        return self.sums.total * difference if self.sums and difference else None

    @property
    def within_reference(self) -> bool | None:
        """None where U is too uncertain to tell."""
        if not (self.sums and self.reference and self.energy_class):
            return None
        return range_meets(*self.u_mean_bounds, self.reference.u_mean)

    @property
    def verdict(self) -> Verdict:
        return decide(self.within_reference)

    @cached_property
    def u_mean_bounds(self) -> tuple[float, float]:
        total = self.heat_transfer or 0
        lower, higher = (sum(row.leeway[side] for row in self.surfaces) for side in (0, 1))
        return (total - lower) / self.area_m2, (total + higher) / self.area_m2

    @property
    def class_ends(self) -> dict[str, float]:
        """The greatest mean U of each class but the last."""
        reference = self.class_reference
        return {letter: end * reference for letter, end in CLASS_ENDS.items()} if reference else {}

    def as_data(self, voice: Voice) -> dict[str, Any]:
        return {
            **{key: getattr(self, key) for key in ("area_m2", "heat_transfer", "u_mean", "u_mean_reference")},
            "class": self.energy_class,
            "heat_loss": self.heat_loss,
            "surfaces": [{"u": row.u, "b": row.b, "heat_transfer": row.heat_transfer} for row in self.surfaces],
            "junctions": [
                {"chi" if row.is_point else "psi": row.value, "heat_transfer": row.heat_transfer}
                for row in self.junctions
            ],
            "findings": [{"code": each.code, "message": each.say(voice)} for each in (*self.reasons, *self.remarks)],
        }
