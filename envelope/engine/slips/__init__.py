"""Remarks on input that is valid but looks like a slip. They never change a result, and their ranges are our own."""

from collections.abc import Sequence

from envelope.engine.document import Assembly
from envelope.engine.findings import Finding
from envelope.engine.heat.layers import LayerResult
from envelope.engine.heat.transmittance import heat_flow_of
from envelope.engine.rules.elements import ElementKind
from envelope.engine.slips.conductivity import conductivity_findings
from envelope.engine.slips.names import name_findings
from envelope.engine.slips.order import cavity_findings, order_findings
from envelope.engine.slips.oversize import oversize_findings
from envelope.engine.slips.units import unit_findings


def plausibility_findings(
    assembly: Assembly, element: ElementKind, layers: Sequence[LayerResult]
) -> tuple[Finding, ...]:
    return (
        *unit_findings(layers, element),
        *oversize_findings(layers),
        *conductivity_findings(layers, textbook=assembly.textbook),
        *order_findings(layers, element, heat_flow_of(assembly)),
        *cavity_findings(layers),
        *name_findings(layers),
    )
