"""Where assemblies meet: templates that draw a junction, and its ψ and fRsi."""

from envelope.engine.junctions.assess import assess_detail, prepared, solved
from envelope.engine.junctions.draft import AIR_MM, AT_WINDOW, INSIDE, OUTSIDE
from envelope.engine.junctions.result import DetailResult
from envelope.engine.junctions.roles import Role
from envelope.engine.junctions.strips import Strips
from envelope.engine.junctions.templates import OWN_NAMES, ROLES, TEMPLATES

__all__ = [
    "AIR_MM",
    "AT_WINDOW",
    "INSIDE",
    "OUTSIDE",
    "OWN_NAMES",
    "ROLES",
    "TEMPLATES",
    "DetailResult",
    "Role",
    "Strips",
    "assess_detail",
    "prepared",
    "solved",
]
