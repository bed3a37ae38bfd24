"""A timed test, and each student's sitting of it. Its tasks are the assignments that point to it."""

from datetime import datetime, timedelta
from functools import cached_property
from uuid import uuid4

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from classroom.models.courses import Course, Member
from classroom.models.outline import InOutline
from envelope.engine.document import limits

GRACE = timedelta(seconds=5)  # for what was typed in the last second to travel


class TimedTest(InOutline):
    class Reveal(models.TextChoices):
        ALL_DONE = "all_done", _("when everyone is done")
        RELEASED = "released", _("when I release them")

    id = models.UUIDField(primary_key=True, default=uuid4, editable=False)
    course = models.ForeignKey(Course, models.CASCADE, related_name="timed_tests")
    title = models.CharField(max_length=limits.NAME_LENGTH, blank=True)
    text = models.TextField(blank=True)  # shown before the start
    minutes = models.PositiveSmallIntegerField(default=45)
    published = models.BooleanField(default=False)  # its tasks' own column follows this one
    # When it can be started. Without the first, it waits for the teacher.
    opens_at = models.DateTimeField(null=True, blank=True)
    closes_at = models.DateTimeField(null=True, blank=True)
    results = models.CharField(max_length=16, choices=Reveal, default=Reveal.ALL_DONE)
    released = models.BooleanField(default=False)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["created_at"]

    def __str__(self) -> str:
        return self.title or gettext("Untitled test")

    def get_absolute_url(self) -> str:
        """For teachers and students alike."""
        return reverse("classroom:timed_test", args=[self.pk])

    @cached_property
    def sittings_of_class(self) -> dict[int, "Sitting | None"]:
        """By the id of each student on the roll. It is read once, so fetch the test again to see a change."""
        students = Member.objects.filter(course=self.course_id, role=Member.Role.STUDENT, removed=False)
        stored = {each.member_id: each for each in self.sittings.defer("typed_at")}
        return {member_id: stored.get(member_id) for member_id in students.values_list("pk", flat=True)}


class Sitting(models.Model):
    """It exists before the start if the teacher has given the student terms of their own."""

    class Ending(models.TextChoices):
        EARLY = "early"
        TIME_UP = "time_up"
        TEACHER = "teacher"

    test = models.ForeignKey(TimedTest, models.CASCADE, related_name="sittings")
    member = models.ForeignKey(Member, models.CASCADE, related_name="sittings")
    extra_minutes = models.PositiveSmallIntegerField(default=0)
    # The student's own window, in which they may start, or go on for `further_minutes` after finishing.
    admitted_until = models.DateTimeField(null=True, blank=True)
    further_minutes = models.PositiveSmallIntegerField(default=0)
    started_at = models.DateTimeField(null=True, blank=True)
    ends_at = models.DateTimeField(null=True, blank=True)
    awaits_page_since = models.DateTimeField(null=True, blank=True)  # that wait is given back
    heard_at = models.DateTimeField(null=True, blank=True)
    typed_at = models.JSONField(default=dict)  # of each answer, so that a returning phone does not undo a newer one
    finished_at = models.DateTimeField(null=True, blank=True)  # set once the answers are collected
    ending = models.CharField(max_length=8, choices=Ending, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["test", "member"], name="one_sitting")]
        indexes = [models.Index(fields=["ends_at"], condition=models.Q(finished_at=None), name="sittings_running")]

    def __str__(self) -> str:
        return f"{self.test}: {self.member}"

    def runs_at(self, now: datetime) -> bool:
        return self.finished_at is None and self.ends_at is not None and now <= self.ends_at + GRACE


class LateAnswers(models.Model):
    """What reached the server after the sitting had ended. It counts only if a teacher accepts it."""

    class State(models.TextChoices):
        WAITING = "waiting"
        ACCEPTED = "accepted"
        DECLINED = "declined"
        AFTER_SOLUTION = "after_solution"  # the student had seen it, so these cannot be accepted

    sitting = models.ForeignKey(Sitting, models.CASCADE, related_name="late_answers")
    work = models.ForeignKey("Work", models.CASCADE, related_name="late_answers")
    numbers = models.PositiveSmallIntegerField(default=0)  # how many sets the student had given up before these
    answers = models.JSONField(default=dict)
    state = models.CharField(max_length=16, choices=State, default=State.WAITING)
    solutions_were_out = models.BooleanField(default=False)  # to classmates
    arrived_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return f"{self.work}: {self.arrived_at}"
