"""The calculation: a project file in, a result out. `load` and `assess` are the public Python API."""

from envelope.engine.assessment import AssemblyResult, ProjectResult, assess
from envelope.engine.document import InvalidProjectError, Project, load

__all__ = ["AssemblyResult", "InvalidProjectError", "Project", "ProjectResult", "assess", "load"]
