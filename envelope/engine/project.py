"""Assess a whole project."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from envelope.engine.assembly import AssemblyResult, assembly_data, assess_assembly
from envelope.engine.building import EnvelopeResult, assess_envelope
from envelope.engine.document import InvalidProjectError, Project
from envelope.engine.junctions import DetailResult, prepared, solved
from envelope.engine.solver import FieldSource, solve_now
from envelope.voice import ENGLISH, Voice


@dataclass(frozen=True)
class ProjectResult:
    project: Project
    assemblies: tuple[AssemblyResult, ...]
    details: tuple[DetailResult, ...] = ()
    whole_envelope: EnvelopeResult | None = None

    def as_data(self, voice: Voice = ENGLISH) -> dict[str, Any]:
        """The JSON result, unrounded."""
        return {
            "assemblies": [assembly_data(result, voice) for result in self.assemblies],
            "details": [result.as_data(voice) for result in self.details],
            "whole_envelope": self.whole_envelope and self.whole_envelope.as_data(voice),
        }


def assess(project: Project, fields: FieldSource = solve_now, *, keep_faulty: bool = False) -> ProjectResult:
    """Raises InvalidProjectError for a detail that cannot be solved. With `keep_faulty` that one is not assessed."""
    assemblies = tuple(assess_assembly(assembly, project, fields) for assembly in project.assemblies)

    def find(reference: str) -> list[AssemblyResult]:
        return [assemblies[position] for position in project.referred_to(reference)]

    details = tuple(prepared(detail, project, find) for detail in project.details)
    if not keep_faulty:
        _refuse_faults(details)  # before any time goes into the sound ones
    details = tuple(solved(detail, project, fields) for detail in details)
    if not keep_faulty:
        _refuse_faults(details)
    given = project.whole_envelope
    whole = assess_envelope(given, project, assemblies.__getitem__, details.__getitem__) if given else None
    return ProjectResult(project, assemblies, details, whole)


def _refuse_faults(details: Sequence[DetailResult]) -> None:
    faults = ((position, each.fault) for position, each in enumerate(details) if each.fault)
    if placed := tuple(replace(fault, at=("details", position, *fault.at)) for position, fault in faults):
        raise InvalidProjectError(placed)
