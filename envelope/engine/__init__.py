"""The calculation: a project file in, a result out. `load` and `assess` are the public Python API."""

from envelope.engine.assembly import AssemblyResult
from envelope.engine.document import InvalidProjectError, Project, load
from envelope.engine.project import ProjectResult, assess

__all__ = ["AssemblyResult", "InvalidProjectError", "Project", "ProjectResult", "assess", "load"]
