"""Remarks on input that is valid but looks like a slip. They never change a result, and their ranges are our own."""

from envelope.engine.slips.assess import plausibility_findings
from envelope.engine.slips.oversize import oversize_of
from envelope.engine.slips.stated import (
    SECTION,
    block_thickness_mm,
    contradicted_thickness,
    number_in,
    stated_thicknesses,
)

__all__ = [
    "SECTION",
    "block_thickness_mm",
    "contradicted_thickness",
    "number_in",
    "oversize_of",
    "plausibility_findings",
    "stated_thicknesses",
]
