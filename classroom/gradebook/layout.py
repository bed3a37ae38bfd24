"""The table of marks as its page lays it out: a test gets a column for its total, and a student a grade."""

from collections import Counter
from dataclasses import dataclass
from uuid import UUID

from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString

from classroom.gradebook.cells import points_text, shown_rows
from classroom.gradebook.table import StudentRow, Table, mean_of, total_of_test
from classroom.grades.wording import figure, share_text
from classroom.outline import Item
from envelope.wording.figures import MISSING


@dataclass(frozen=True)
class Line:
    row: StudentRow
    record: str  # the address of the student's own page
    cells: SafeString
    weighted: str
    share: str
    grade: str
    provisional: bool  # some work is still to come


def layout_of(table: Table, course_id: UUID) -> dict[str, object]:
    record = reverse("classroom:record", args=[course_id, 0]).removesuffix("0/record/")
    lines, scores = [], [table.score(row) for row in table.rows]
    totals: dict[str, list[float | None]] = {item.key: [] for item in table.items if item.is_test}
    for (row, links), score in zip(shown_rows(table), scores, strict=True):
        cells, unused = [], iter(links)
        for item, marks in table.by_item(row):
            cells += [f"<td>{next(unused)}</td>" for _mark in marks]
            if item.is_test:
                totals[item.key].append(total := total_of_test(marks))
                cells.append(format_html('<td class="total subtotal">{}</td>', points_text(total)))
        lines.append(
            Line(
                row,
                f"{record}{row.member.pk}/record/",
                SafeString("".join(cells)),
                f"{figure(score.earned)} / {figure(score.counted)}" if score.counted else MISSING,
                share_text(score.share),
                score.grade.name if score.grade else MISSING,
                bool(score.to_come and score.grade),
            )
        )
    averages, of_tasks = [], iter(table.averages)
    for item in table.items:
        averages += [next(of_tasks) for _task in item.assignments]
        averages += [mean_of(totals[item.key])] if item.is_test else []
    shares = [score.share for score in scores if score.share is not None]
    grades = Counter(score.grade for score in scores)
    return {
        "rows": lines,
        "topics": [(section.topic, sum(map(_width, section.items))) for section in table.sections],
        "averages": [points_text(average) for average in averages],
        "mean_share": share_text(sum(shares[1:], shares[0]) / len(shares) if shares else None),
        "grades": [(grade, figure(grade.least), grades[grade]) for grade in table.scale],
        "summary_width": 1 + table.weighted,
    }


def _width(item: Item) -> int:
    return len(item.assignments) + item.is_test
