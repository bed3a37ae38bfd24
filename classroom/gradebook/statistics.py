"""How a class did in one assignment."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean, median

from classroom.access import students
from classroom.gradebook.cells import points_text
from classroom.marking import DESIGN_MISTAKE_NAMES, GOAL_NAMES, MISTAKE_NAMES, STEP_NAMES, Marking
from classroom.marking.own.wording import question_title
from classroom.models import Assignment, Submission
from envelope.voice import Voice

BANDS = 5
_MISTAKES = MISTAKE_NAMES | DESIGN_MISTAKE_NAMES


@dataclass(frozen=True)
class Tally:
    name: str
    count: int
    among: int


@dataclass(frozen=True)
class PointsSpread:
    mean: float
    median: float
    bands: list[Tally]  # the best first


@dataclass(frozen=True)
class Troubles:
    students: int
    steps: list[Tally]
    mistakes: list[Tally]


def spread_of(points: Sequence[float], out_of: float) -> PointsSpread | None:
    """A mark on the edge of two bands belongs to the better one."""
    if not points or out_of <= 0:
        return None
    counts = Counter(min(int(round(each / out_of * BANDS, 9)), BANDS - 1) for each in points)
    edges = [points_text(out_of * band / BANDS) for band in range(BANDS + 1)]
    bands = [
        Tally(f"{edges[band]} – {'' if band == BANDS - 1 else '< '}{edges[band + 1]}", counts[band], len(points))
        for band in reversed(range(BANDS))
    ]
    return PointsSpread(fmean(points), median(points), bands)


def troubles_of(assignment: Assignment, voice: Voice, *, first: bool) -> Troubles:
    """Of each student's first or last attempt. A student counts once for a step, however many of its answers failed."""
    submissions = Submission.objects.filter(work__assignment=assignment, work__member__in=students(assignment.course))
    chosen = dict(submissions.order_by("-attempt" if first else "attempt").values_list("work", "marking"))
    asked: Counter[str] = Counter()
    failed: Counter[str] = Counter()
    mistakes: Counter[str] = Counter()
    for stored in chosen.values():
        named = [
            (GOAL_NAMES.get(item.key) or STEP_NAMES[item.step], item) for item in Marking.model_validate(stored).items
        ]
        asked.update(list(dict.fromkeys(name for name, _item in named)))
        failed.update({name for name, item in named if not item.earns})
        mistakes.update(sorted({_MISTAKES.get(item.mistake, item.mistake) for _name, item in named if item.mistake}))
    steps = [*_own_tallies(assignment, chosen.values(), voice)]
    steps += [Tally(voice.gettext(name), failed[name], among) for name, among in asked.items()]
    return Troubles(
        len(chosen),
        sorted(steps, key=lambda tally: -tally.count / tally.among),
        [Tally(voice.gettext(name), count, len(chosen)) for name, count in mistakes.most_common()],
    )


def _own_tallies(assignment: Assignment, markings: Iterable[object], voice: Voice) -> Iterator[Tally]:
    """An answer went wrong if it earned under half. One that awaits the teacher is left out."""
    items = [item for stored in markings for item in Marking.model_validate(stored).own]
    for number, question in enumerate(assignment.task.asked, 1):
        shares = [each.share for each in items if each.question == question.id and each.is_judged]
        if shares:
            yield Tally(question_title(number, question, voice), sum(share < 0.5 for share in shares), len(shares))
