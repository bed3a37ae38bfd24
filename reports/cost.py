"""What a report will cost to print, judged before any of it is."""

from envelope.engine import Project
from reports.report import MOST_CHAPTERS_AT_ONCE, chapter_count

_ROWS_LIKE_A_CHAPTER = 30


def printing_work(project: Project) -> float:
    """In ordinary chapters, each of which takes about a second. A chapter with long tables counts as several."""
    rows = [len(assembly.layers) for assembly in project.assemblies]
    if whole := project.whole_envelope:
        rows.append(sum(len(value) for _name, value in whole if isinstance(value, tuple)))
    return chapter_count(project) + sum(max(count / _ROWS_LIKE_A_CHAPTER - 1, 0) for count in rows)


def is_short(project: Project) -> bool:
    return printing_work(project) <= MOST_CHAPTERS_AT_ONCE
