"""Assess a whole project."""

from dataclasses import dataclass
from typing import Any

from envelope.engine.assessment.assembly import assess_assembly
from envelope.engine.assessment.export import assembly_data
from envelope.engine.assessment.result import AssemblyResult
from envelope.engine.document import Project
from envelope.voice import ENGLISH, Voice


@dataclass(frozen=True)
class ProjectResult:
    project: Project
    assemblies: tuple[AssemblyResult, ...]

    def as_data(self, voice: Voice = ENGLISH) -> dict[str, Any]:
        """The JSON result, unrounded."""
        return {
            "assemblies": [assembly_data(result, voice) for result in self.assemblies],
            "details": [],
            "whole_envelope": None,
        }


def assess(project: Project) -> ProjectResult:
    return ProjectResult(project, tuple(assess_assembly(assembly, project) for assembly in project.assemblies))
