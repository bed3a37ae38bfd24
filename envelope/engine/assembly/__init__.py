"""One wall, roof or floor: runs the other subjects in order, and decides its verdicts."""

from envelope.engine.assembly.assess import assess_assembly
from envelope.engine.assembly.export import assembly_data
from envelope.engine.assembly.result import AssemblyResult

__all__ = ["AssemblyResult", "assembly_data", "assess_assembly"]
