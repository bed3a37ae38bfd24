"""The table of marks as files."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from django.utils.translation import gettext

from classroom.gradebook.table import Mark, StudentRow, Table, total_of_test
from envelope.web.language import voice
from envelope.web.spreadsheets import Cell, Figure, Sheet, write_csv, write_xlsx

IDENTIFIERS = ("email", "id_number")
NOTHING = "-"
MOODLE_MOST = 100  # unless its administrator allows more


def workbook(table: Table) -> bytes:
    who = [gettext("Student"), gettext("ID number"), gettext("E-mail")]
    titles = _titles(table)
    headings = [f"{title} (max. {voice().plain(most)})" for title, most in _columns(table)]
    if table.has_shares:
        headings += [gettext("Weighted points"), gettext("Possible so far"), gettext("Still to come")]
        headings += [f"{gettext('Share so far')} (%)", *([gettext("Grade")] if table.scale else [])]
    marks = [[*_who(row), *_points(table, row), row.total, *_grade(table, row)] for row in table.rows]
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
        *_grading(table),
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


def _columns(table: Table) -> Iterator[tuple[str, float]]:
    titles = iter(_titles(table))
    for item in table.items:
        yield from ((next(titles), assignment.points) for assignment in item.assignments)
        if item.is_test:
            yield f"{item.row}: {gettext('Total')}", item.points
    yield gettext("Total"), table.out_of


def _points(table: Table, row: StudentRow) -> Iterator[Cell]:
    for item, marks in table.by_item(row):
        yield from (mark.points for mark in marks)
        if item.is_test:
            yield total_of_test(marks)


def _grade(table: Table, row: StudentRow) -> list[Cell | Figure]:
    if not table.has_shares:
        return []
    score = table.score(row)
    share = None if score.share is None else Figure(float(score.share), decimals=1)
    grade = [score.grade.name if score.grade else None] if table.scale else []
    return [float(score.earned), float(score.counted), float(score.to_come), share, *grade]


def _grading(table: Table) -> Iterator[Sheet]:
    """All that it takes to check a grade by hand."""
    if table.has_shares or any(section.topic for section in table.sections):
        excused: dict[str, list[str]] = defaultdict(list)
        for row in table.rows:
            for item, marks in table.by_item(row):
                excused[item.key] += [row.member.name] if marks[0].excused else []
        weight = gettext("Weight in the grade")
        header = [gettext("Topic"), gettext("Assignment"), gettext("Points"), weight, gettext("Excused")]
        rows: list[list[Cell]] = [
            [str(section.topic or ""), str(item.row), item.points, item.weight, ", ".join(excused[item.key])]
            for section in table.sections
            for item in section.items
        ]
        yield Sheet(gettext("Topics and weights"), header, rows)
    if table.scale:
        grades: list[list[Cell]] = [[grade.name, float(grade.least)] for grade in table.scale]
        yield Sheet(gettext("Grade scale"), [gettext("Grade"), f"{gettext('From')} (%)"], grades)


def _who(row: StudentRow) -> Sequence[Cell]:
    return row.member.name, row.member.id_number, row.member.email


def _titles(table: Table) -> list[str]:
    """Numbered where two are alike, since columns are told apart by their headings."""
    titles = [f"{item.row}: {each}" if item.is_test else str(each) for item in table.items for each in item.assignments]
    return [f"{title} ({place})" if titles.count(title) > 1 else title for place, title in enumerate(titles, 1)]
