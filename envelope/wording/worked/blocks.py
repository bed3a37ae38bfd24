"""What a worked solution is made of. Labels, headings and cells may hold users' names; all else may hold symbols."""

from dataclasses import dataclass
from typing import ClassVar, Literal

from envelope.engine.verdicts import Verdict


@dataclass(frozen=True)
class Step:
    """symbol = formula = numbers = result unit. The formula and the numbers are empty for a value that is given."""

    kind: ClassVar[str] = "step"
    label: str
    symbol: str
    formula: str
    numbers: str
    result: str
    unit: str = ""
    note: str = ""
    rounded: bool = False  # by a rule, so the numbers give the result only roughly


@dataclass(frozen=True)
class Heading:
    kind: ClassVar[str] = "heading"
    text: str
    detail: str = ""
    minor: bool = False


@dataclass(frozen=True)
class Note:
    kind: ClassVar[str] = "note"
    text: str


@dataclass(frozen=True)
class Outcome:
    kind: ClassVar[str] = "outcome"
    subject: str
    verdict: Verdict
    sign: str
    word: str
    comparison: str
    reasons: tuple[str, ...]  # may hold users' names


@dataclass(frozen=True)
class Table:
    """The first `text_columns` hold words, and the others figures."""

    kind: ClassVar[str] = "table"
    caption: str
    columns: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    text_columns: int = 1


Block = Step | Heading | Note | Outcome | Table


Answer = Literal["u", "f_rsi", "f_rsi_required", "temperatures", "condensation"]
ReportSection = Literal["calculation", "year", "summer", "contact", "soil"]


@dataclass(frozen=True)
class Topic:
    """One part of a worked solution, under its own title."""

    key: str
    title: str
    blocks: tuple[Block, ...]
    leads_to: tuple[Answer, ...]  # a student sees it only where the task asks for one of these; U is always asked
    printed_in: ReportSection
