"""A test of two walls, the server's clock, and the requests of a teacher's and a student's pages."""

import re
from datetime import timedelta

from django.urls import reverse
from django.utils import timezone

from classroom.authoring.sources import Source
from classroom.models import Sitting, Submission, TimedTest, Work
from classroom.tasks.document import Task
from classroom.timed_tests import composing
from tests.conftest import signed_in
from tests.editing import wall

TITLES = ("Secret brick wall", "Hidden second wall")
SOLUTION = "Worked solution"


class Clock:
    """It runs as the real one does, and can be put forward."""

    def __init__(self, monkeypatch):
        self.ahead, real = timedelta(), timezone.now
        monkeypatch.setattr(timezone, "now", lambda: real() + self.ahead)

    def advance(self, **span):
        self.ahead += timedelta(**span)


def wall_task(title, thicknesses=(160, 180, 200, 220, 240, 260, 280, 300)):
    """Two steps, so each right answer earns 5 of 10 points."""
    variations = [{"what": "thickness", "layer": "eps", "values": thicknesses}] if thicknesses else []
    return Task.model_validate(
        {"title": title, "assembly": wall(), "steps": ["r_total", "u"], "variations": variations}
    )


def set_test(course, tasks=None, **terms):
    test = course.timed_tests.create(**{"title": "Midterm", "minutes": 30} | terms)
    for task in tasks or map(wall_task, TITLES):
        composing.add_source(test, Source(task))
    return test


def thickness(work):
    return work.data["assembly"]["layers"][1]["thickness_mm"]


def right(work):
    total = 0.13 + 0.3 / 0.8 + thickness(work) / 1000 / 0.04 + 0.04
    return {"r_total": f"{total:.3f}", "u": f"{1 / total + 0.02:.4f}"}


class Teacher:
    def __init__(self, client, test):
        self.client, self.test = client, test

    def press(self, button):
        return self.client.post(reverse(f"classroom:{button}_test", args=[self.test.pk]), follow=True)

    def monitor(self):
        return self.client.get(reverse("classroom:watch_test", args=[self.test.pk]))

    def row(self, writer):
        rows = self.client.get(self.test.get_absolute_url()).context["monitor"].rows
        return next(row for row in rows if row.member == writer.member)

    def act(self, writer, action, **values):
        url = reverse("classroom:sitting", args=[self.test.pk, writer.member.pk])
        return self.client.post(url, {"action": action, "until": "2199-01-01", **values}, follow=True)

    def accept(self, writer):
        return self.act(writer, "accept", seen=self.row(writer).late_fingerprint)

    def save(self, **typed):
        """From a page that is drawn now."""
        return self.client.post(self.settings_url, self.form() | typed, follow=True)

    @property
    def settings_url(self):
        return reverse("classroom:test_settings", args=[self.test.pk])

    def form(self):
        shown = {field.name: field.value() or "" for field in self.client.get(self.settings_url).context["form"]}
        return shown | {f"initial-{name}": value for name, value in shown.items()}


class Writer:
    def __init__(self, member, test):
        self.member, self.test, self.client = member, test, signed_in(member.user)

    def _post(self, route, values=None, **options):
        return self.client.post(reverse(f"classroom:{route}_test", args=[self.test.pk]), values or {}, **options)

    @property
    def works(self):
        own = Work.objects.filter(member=self.member, assignment__timed_test=self.test)
        return list(own.order_by("assignment__place_in_test"))

    @property
    def sitting(self):
        return Sitting.objects.get(member=self.member, test=self.test)

    @property
    def points(self):
        return [work.points for work in self.works]

    @property
    def handed_in(self):
        return [list(Submission.objects.filter(work=work).values_list("answers", flat=True)) for work in self.works]

    def page(self):
        return self.client.get(self.test.get_absolute_url())

    def start(self):
        return self._post("start", follow=True)

    def go_on(self):
        return self._post("start", {"go_on": "1"}, follow=True)

    def type(self, work, answers, at=None):
        names = {f"{work.pk}.{len(work.former)}.{key}": text for key, text in answers.items()}
        times = {f"at.{name}": round(at.timestamp() * 1000) for name in names} if at else {}
        return self._post("sync", {f"answer.{name}": text for name, text in names.items()} | times)

    def minutes_left(self):
        return round(self._post("sync").json()["left_ms"] / 60_000)

    def finish(self):
        state = re.search('data-state="([^"]*)"', self.page().text)
        return self._post("finish", {"state": state[1] if state else ""}, follow=True)

    def sees_solution(self, place=0):
        return SOLUTION in self.client.get(self.works[place].get_absolute_url(), follow=True).text


def fresh(test):
    return TimedTest.objects.get(pk=test.pk)
