"""Where each student is in a test, read in a fixed number of queries."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import lru_cache
from math import ceil
from typing import Literal
from uuid import UUID

from django.utils import timezone

from classroom.answering.answer_form import blank_count, filled
from classroom.models import LateAnswers, Member, TimedTest, Work, tasks_of
from classroom.roll import roll
from classroom.sitting_standing import Phase, SittingStanding, phase_of, results_are_out
from classroom.timed_tests.late_answers import fingerprint
from envelope.web.language import voice

SILENCE = timedelta(seconds=30)  # a page that is open reports every 10 s
QUICK_MINUTES = 5

State = Literal["not_started", "ready", "absent", "writing", "finished", "may_go_on"]


@dataclass(frozen=True)
class Row:
    member: Member
    standing: SittingStanding
    works: list[Work]
    late: list[LateAnswers]

    @property
    def state(self) -> State:
        standing = self.standing
        if not standing.started:
            return "absent" if standing.absent else "not_started" if self.is_silent else "ready"
        return "may_go_on" if standing.may_go_on else "finished" if standing.finished else "writing"

    @property
    def minutes_left(self) -> int:
        return ceil(self.standing.time_left / timedelta(minutes=1))

    @property
    def silence(self) -> timedelta | None:
        """Until now, or until the end."""
        sitting = self.standing.sitting
        if sitting is None or sitting.heard_at is None:
            return None
        return max((sitting.finished_at or self.standing.now) - sitting.heard_at, timedelta())

    @property
    def is_silent(self) -> bool:
        return self.silence is None or self.silence > SILENCE

    @property
    def answered(self) -> int:
        return sum(len(filled(work.draft)) for work in self.works)

    @property
    def asked(self) -> int:
        return sum(_asked(work) for work in self.works)

    @property
    def points(self) -> float | None:
        points = [work.points for work in self.works if work.points is not None]
        return round(sum(points), 2) if points and not self.awaits_marking else None

    @property
    def awaits_marking(self) -> bool:
        return any(work.awaits_marking for work in self.works)

    @property
    def waiting_answers(self) -> int:
        return sum(len(each.answers) for each in self.late if each.state == LateAnswers.State.WAITING)

    @property
    def last_late(self) -> LateAnswers | None:
        waiting = (each for each in self.late if each.state == LateAnswers.State.WAITING)
        return max(waiting, key=lambda each: each.arrived_at, default=None)

    @property
    def late_fingerprint(self) -> str:
        return fingerprint(self.late)

    @property
    def quick_extra(self) -> int:
        return (self.standing.sitting.extra_minutes if self.standing.sitting else 0) + QUICK_MINUTES


@dataclass(frozen=True)
class Monitor:
    now: datetime
    phase: Phase
    rows: list[Row]
    results_are_out: bool
    out_of: float

    @property
    def counts(self) -> dict[str, int]:
        states = Counter(row.state for row in self.rows)
        return {
            "not_started": states["not_started"] + states["ready"] + states["absent"],
            "writing": states["writing"],
            "finished": states["finished"] + states["may_go_on"],
            "not_done": sum(not row.standing.is_done for row in self.rows),
        }


def monitor_of(test: TimedTest, members: list[Member] | None = None) -> Monitor:
    now, members = timezone.now(), members or roll(test.course)
    tasks = {task.pk: task for task in tasks_of(test)}
    works, late = defaultdict(list), defaultdict(list)
    stored = Work.objects.filter(assignment__timed_test=test, member__in=members).defer("data")
    for work in sorted(stored, key=lambda work: list(tasks).index(work.assignment_id)):
        work.assignment = tasks[work.assignment_id]
        works[work.member_id].append(work)
    for each in LateAnswers.objects.filter(sitting__test=test):
        late[each.sitting_id].append(each)
    rows = []
    for member in members:
        standing = SittingStanding.of(test, member.pk, now)
        rows.append(Row(member, standing, works[member.pk], late[standing.sitting.pk] if standing.sitting else []))
    out_of = sum(task.points for task in tasks.values())
    return Monitor(now, phase_of(test, now), rows, bool(rows) and results_are_out(test, now), out_of)


def _asked(work: Work) -> int:
    return _question_count(work.pk, len(work.former))


@lru_cache(maxsize=8192)
def _question_count(work_id: UUID, _numbers: int) -> int:
    """It takes an assessment, and the monitor asks every few seconds. Dealt numbers never change."""
    work = Work.objects.filter(pk=work_id).only("data").first()
    return blank_count(work.task, voice()) if work else 0
