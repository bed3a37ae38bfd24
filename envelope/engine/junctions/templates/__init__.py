"""The usual junctions. Each is one module, which draws its blocks from assessed assemblies."""

from envelope.engine.document import Template
from envelope.engine.junctions.draft import SHARED_NAMES
from envelope.engine.junctions.templates import balcony, corner, reveal, ring_beam, slab
from envelope.engine.junctions.templates.template import JunctionTemplate

TEMPLATES: dict[Template, JunctionTemplate] = {
    "corner": corner.TEMPLATE,
    "slab": slab.TEMPLATE,
    "ring_beam": ring_beam.TEMPLATE,
    "balcony": balcony.TEMPLATE,
    "reveal": reveal.TEMPLATE,
}
# By their key in a detail. Where templates differ in a role, this holds the last one's.
ROLES = {role.key: role for template in TEMPLATES.values() for role in template.roles}
# Names that templates give to blocks and flanking elements, as against the user's names of layers.
OWN_NAMES = SHARED_NAMES.union(*(template.own_names for template in TEMPLATES.values()))
