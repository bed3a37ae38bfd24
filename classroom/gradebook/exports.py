"""The table of marks as files."""

from collections.abc import Sequence

from django.utils.translation import gettext

from classroom.gradebook.table import Mark, StudentRow, Table
from envelope.web.language import voice
from envelope.web.spreadsheets import Cell, Sheet, write_csv, write_xlsx

IDENTIFIERS = ("email", "id_number")
NOTHING = "-"
MOODLE_MOST = 100  # unless its administrator allows more


def workbook(table: Table) -> bytes:
    who = [gettext("Student"), gettext("ID number"), gettext("E-mail")]
    titles = _titles(table)
    maxima = [*(assignment.points for assignment in table.assignments), table.out_of]
    headings = [
        f"{title} (max. {voice().plain(most)})" for title, most in zip([*titles, gettext("Total")], maxima, strict=True)
    ]
    marks = [[*_who(row), *(mark.points for mark in row.marks), row.total] for row in table.rows]
    notes = [
        [*_who(row), title, mark.points, gettext("yes") if mark.state == "overridden" else None, mark.comment]
        for row in table.rows
        for title, mark in zip(titles, row.marks, strict=True)
        if mark.comment or mark.state == "overridden"
    ]
    about = [gettext("Assignment"), gettext("Points"), gettext("Set by a teacher"), gettext("Comment")]
    return write_xlsx(
        Sheet(gettext("Marks"), [*who, *headings], marks, frozen_columns=1),
        Sheet(gettext("Comments"), [*who, *about], notes, frozen_columns=1),
    )


def moodle_csv(table: Table, having: str | None = None, *, fitted: bool = False) -> bytes:
    """`having` names one of IDENTIFIERS, and leaves out the students without it. `fitted` gives an assignment of more
    points than Moodle takes in per cent.

    An identifier is never blank: some versions of Moodle give such a row's marks to the student of the row above,
    whereas a dash stops the import with an error.
    """
    header = [gettext("Student"), gettext("ID number"), gettext("E-mail")]
    for title, assignment in zip(_titles(table), table.assignments, strict=True):
        header.append(f"{title} (%)" if fitted and assignment.points > MOODLE_MOST else title)

    def exported(mark: Mark) -> float | None:
        most = mark.assignment.points
        return round(100 * mark.points / most, 3) if fitted and mark.points and most > MOODLE_MOST else mark.points

    rows = [
        [NOTHING if cell in {None, ""} else cell for cell in (*_who(row), *map(exported, row.marks))]
        for row in table.rows
        if having is None or getattr(row.member, having)
    ]
    return write_csv(header, rows)


def _who(row: StudentRow) -> Sequence[Cell]:
    return row.member.name, row.member.id_number, row.member.email


def _titles(table: Table) -> list[str]:
    """Numbered where two are alike, since columns are told apart by their headings."""
    titles = [str(assignment) for assignment in table.assignments]
    return [f"{title} ({place})" if titles.count(title) > 1 else title for place, title in enumerate(titles, 1)]
