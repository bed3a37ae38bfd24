"""What a report is asked for with, besides the project. None of it is in the project file."""

from datetime import date
from hashlib import sha256

from pydantic import BaseModel, ConfigDict

from envelope.engine.document import ReportStyle


class _Value(BaseModel):
    # A job stores its options as JSON.
    model_config = ConfigDict(frozen=True, ser_json_bytes="base64", val_json_bytes="base64")


class Letterhead(_Value):
    office: str = ""
    address: str = ""
    company_number: str = ""
    author: str = ""
    authorisation_number: str = ""
    logo: bytes = b""  # a PNG that Envelope made itself

    @property
    def fingerprint(self) -> str:
        """Empty for an empty one. Revisions store it, so members at their defaults are left out."""
        given = self.model_dump_json(exclude_defaults=True)
        return "" if given == "{}" else sha256(given.encode()).hexdigest()


class Issue(_Value):
    """What a report says of itself when it is a revision."""

    number: int
    issued_on: date
    reason: str = ""


class ReportOptions(_Value):
    style: ReportStyle = "full"
    letterhead: Letterhead = Letterhead()
    issue: Issue | None = None


FULL = ReportOptions()
