"""What a project says about its report. No result depends on any of it."""

from typing import Annotated, Literal, get_args

from pydantic import BeforeValidator, Field

from envelope.engine.document import limits
from envelope.engine.document.base import Name, Node, one_line, prose
from envelope.engine.document.details import DETAILS

ReportStyle = Literal["brief", "full", "client"]
REPORT_STYLES: tuple[ReportStyle, ...] = get_args(ReportStyle)

MOST_CHAPTERS = limits.ASSEMBLIES + DETAILS + 2
_LONGEST_KEY = len("assembly:") + limits.NAME_LENGTH

Number = Annotated[str, Field(strict=True, max_length=limits.NUMBER_LENGTH), BeforeValidator(one_line)]
Essay = Annotated[str, Field(strict=True, max_length=limits.ESSAY_LENGTH), BeforeValidator(prose)]
ChapterKey = Annotated[str, Field(strict=True, max_length=_LONGEST_KEY), BeforeValidator(one_line)]
ChapterKeys = Annotated[tuple[ChapterKey, ...], Field(max_length=MOST_CHAPTERS)]


class Identification(Node):
    """What the report's first page says about the job."""

    building: Name | None = None
    address: Name | None = None
    client: Name | None = None
    author: Name | None = None
    stage: Name | None = None
    job_number: Number | None = None
    annex_number: Number | None = None
    parcel: Name | None = None
    cadastral_area: Name | None = None


class ReportPlan(Node):
    """A key that names no chapter is passed over, so deleting an assembly spoils no plan."""

    style: ReportStyle = (
        "brief"  # in the app; the command and the API print the full one unless they are told otherwise
    )
    introduction: Essay | None = None
    conclusion: Essay | None = None
    order: ChapterKeys = ()
    left_out: ChapterKeys = ()
