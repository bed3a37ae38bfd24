"""What a student is told of a test that they are not writing. Before the start that is nothing of its tasks."""

from collections import Counter
from typing import Any

from classroom.answering.answer_form import blank_count
from classroom.models import Member, Work, tasks_of
from classroom.sitting_standing import SittingStanding
from classroom.standing_wording import results_to_come
from classroom.timed_tests.collecting import works_of
from envelope.voice import Voice


def summary_of(standing: SittingStanding, member: Member, voice: Voice) -> dict[str, Any]:
    tasks, sitting = tasks_of(standing.test), standing.sitting
    summary: dict[str, Any] = {
        "task_count": len(tasks),
        "out_of": sum(task.points for task in tasks),
        "minutes": standing.test.minutes + (sitting.extra_minutes if sitting else 0),
        "to_come": results_to_come(standing.test),
        "total": None,
    }
    if standing.sees_marks:
        marked = list(member.works.filter(assignment__in=tasks))
        points = [work.points for work in marked if work.points is not None]
        is_whole = points and not any(work.awaits_marking for work in marked)
        summary["total"] = round(sum(points), 2) if is_whole else None
        summary["comments"] = [] if standing.started else [work.comment for work in marked if work.comment]
    if sitting is None or not standing.finished:
        return summary
    late = Counter[str]()
    for each in sitting.late_answers.all():
        late[each.state] += len(each.answers)
    works = works_of(sitting)
    return summary | {
        "rows": [_row(work, voice) for work in works],
        "late": dict(late),
        "has_seen_solution": any(work.solution_seen for work in works),
    }


def _row(work: Work, voice: Voice) -> dict[str, Any]:
    latest = work.submissions.values_list("answers", flat=True).last() or {}
    return {"work": work, "answered": len(latest), "asked": blank_count(work.task, voice)}
