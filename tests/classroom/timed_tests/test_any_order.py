"""Students who copy whatever they are shown, and a teacher who keeps changing their mind."""

import json
from collections import Counter
from itertools import count
from random import Random

import pytest
from django.utils import timezone

from classroom.models import LateAnswers, Submission, tasks_of
from tests.classroom.test_later_changes import as_teacher
from tests.classroom.timed_tests.lessons import Teacher, Writer, right, set_test, thickness, wall_task

_SERIAL = count(100_000)


class Copier(Writer):
    """Each answer is unique, so it can be told where it went."""

    def __init__(self, member, test, random):
        super().__init__(member, test)
        self.random, self.seen = random, set()
        self.copied, self.out_of_time, self.tabs = set(), set(), []

    def begin(self):
        if self.go_on().status_code == 200 and self.test.sittings.filter(member=self.member, started_at__isnull=False):
            self.tabs += self.works

    def answer(self):
        if not self.tabs:
            return
        work = self.random.choice(self.tabs[-4:])
        text = f"{right(work)['u']}{next(_SERIAL)}"
        in_time = self.sitting.runs_at(timezone.now())
        self.type(work, {"u": text})
        if (work.pk, thickness(work)) in self.seen:
            self.copied.add(text)
        elif not in_time:
            self.out_of_time.add(text)
        kept = [[each.draft for each in self.works], list(LateAnswers.objects.values_list("answers"))]
        assert text in json.dumps(kept)

    def look(self):
        place = self.random.randrange(2)
        if self.tabs and self.sees_solution(place):
            assert self.sitting.finished_at
            self.seen.add((self.works[place].pk, thickness(self.works[place])))


@pytest.mark.slow("sweep")
def test_no_order_of_events_counts_a_seen_solution_or_unaccepted_late_work_or_inflates_a_mark(
    course, student, classmate, teacher_client, clock
):
    met = Counter()
    for seed in range(3):
        course.timed_tests.all().delete()
        exam, random = set_test(course, [wall_task("Varied"), wall_task("Fixed", None)]), Random(seed)
        proctor, writers = Teacher(teacher_client, exam), [Copier(each, exam, random) for each in (student, classmate)]
        proctor.press("open")
        for _step in range(90):
            _something_happens(random, clock, proctor, random.choice(writers))
            for writer in writers:
                attempts = Submission.objects.filter(work__member=writer.member)
                assert not {each.answers.get("u") for each in attempts} & (writer.copied | writer.out_of_time)
                assert all(each.points <= each.out_of == each.work.assignment.points for each in attempts)
                assert all(work.submissions.count() >= len(work.former) for work in writer.works)
        met["copied"] += sum(len(each.copied) for each in writers)
        met["renewed"] += sum(len(work.former) for each in writers for work in each.works)
        met["accepted"] += LateAnswers.objects.filter(state="accepted").count()
    assert min(met.values()) >= 2, met


def _something_happens(random, clock, proctor, writer):
    def accept():
        proctor.accept(writer)
        writer.out_of_time.clear()

    def go_on():
        was_writing = writer.tabs and writer.sitting.runs_at(timezone.now())
        writer.begin()
        if writer.tabs and not was_writing and writer.sitting.runs_at(timezone.now()):
            writer.out_of_time.clear()

    events = [
        *[go_on, writer.answer, writer.look] * 3,
        accept,
        writer.finish,
        lambda: clock.advance(minutes=random.choice([5, 31])),
        lambda: proctor.press(random.choice(["open", "end", "release", "release", "withhold"])),
        lambda: proctor.act(writer, "extra", extra_minutes=random.choice([0, 10])),
        lambda: proctor.act(writer, random.choice(["go_on", "go_on", "admit", "take_back", "collect"]), minutes=5),
        lambda: as_teacher(random.choice(tasks_of(proctor.test)), points=random.choice([0.1, 6.666, 1000])),
    ]
    random.choice(events)()
