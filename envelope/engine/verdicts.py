"""From figures and doubts to verdicts. `decide` is the only place that says "pass" or "fail"."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from envelope.engine.findings import Doubt, Finding

_FLOAT_NOISE = 1e-12


class Verdict(StrEnum):
    PASS = "pass"  # noqa: S105 - no password
    FAIL = "fail"
    NOT_ASSESSED = "not_assessed"


def decide(meets_limit: bool | None, findings: Iterable[Finding] = ()) -> Verdict:
    """`meets_limit` is None where there is no figure or no limit, or the figure may lie on either side of it."""
    doubts = [each for each in findings if isinstance(each, Doubt)]
    if meets_limit is None or any(each.either_way for each in doubts):
        return Verdict.NOT_ASSESSED
    if not meets_limit:
        return Verdict.FAIL
    return Verdict.NOT_ASSESSED if doubts else Verdict.PASS


@dataclass(frozen=True)
class Check:
    """What one step has found: how its figure compares with the limit, and its findings, of which some are doubts."""

    meets_limit: bool | None = None
    reasons: tuple[Finding, ...] = ()

    @property
    def verdict(self) -> Verdict:
        return decide(self.meets_limit, self.reasons)

    def adding(self, *findings: Finding) -> "Check":
        return Check(self.meets_limit, (*self.reasons, *findings))


def at_most(value: float, limit: float) -> bool:
    return value <= limit + _FLOAT_NOISE


def range_meets(least: float, most: float, limit: float) -> bool | None:
    """For a figure that is known only to lie between two bounds. None where the limit lies between them too."""
    if at_most(most, limit):
        return True
    return None if at_most(least, limit) else False


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    found = set(verdicts)
    if Verdict.FAIL in found:
        return Verdict.FAIL
    return Verdict.PASS if found == {Verdict.PASS} else Verdict.NOT_ASSESSED
