"""The heat transfer of a whole building's envelope, its mean U and its class."""

from envelope.engine.building.assess import assess_envelope
from envelope.engine.building.findings import COUNTS_TWICE, about
from envelope.engine.building.result import EnvelopeResult, Sums
from envelope.engine.building.rows import Basis, JunctionRow, SurfaceRow

__all__ = ["COUNTS_TWICE", "Basis", "EnvelopeResult", "JunctionRow", "Sums", "SurfaceRow", "about", "assess_envelope"]
