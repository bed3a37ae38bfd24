"""From documents to frozen results that hold every intermediate value."""

from envelope.engine.assessment.assembly import assess_assembly
from envelope.engine.assessment.details_result import DetailResult
from envelope.engine.assessment.project import ProjectResult, assess
from envelope.engine.assessment.result import AssemblyResult

__all__ = ["AssemblyResult", "DetailResult", "ProjectResult", "assess", "assess_assembly"]
