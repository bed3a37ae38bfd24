"""What a teacher sets, and on which terms."""

from functools import cached_property
from uuid import uuid4

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from classroom.models.courses import Course, Member
from classroom.models.outline import InOutline
from classroom.models.timed_tests import TimedTest
from classroom.tasks.document import Task
from envelope.web.live.protocol import TAB_LENGTH


class HoldsTask(models.Model):
    data = models.JSONField()

    class Meta:
        abstract = True

    @cached_property
    def task(self) -> Task:
        return Task.model_validate(self.data)


class Assignment(HoldsTask, InOutline):
    class Reveal(models.TextChoices):
        EACH_ATTEMPT = "each_attempt", _("after each attempt")
        LAST_ATTEMPT = "last_attempt", _("after the student's last attempt")
        DEADLINE = "deadline", _("after the deadline")
        RELEASED = "released", _("when the teacher releases it")

    id = models.UUIDField(primary_key=True, default=uuid4, editable=False)
    course = models.ForeignKey(Course, models.CASCADE, related_name="assignments")
    revision = models.PositiveIntegerField(default=1)
    # The tab and the number of the live request that wrote this revision, so that it is not applied again.
    writer = models.CharField(max_length=TAB_LENGTH, blank=True)
    sequence = models.PositiveIntegerField(default=0)
    published = models.BooleanField(default=False)
    points = models.FloatField(default=10)
    attempts = models.PositiveSmallIntegerField(null=True, blank=True, default=3)  # None sets no limit
    opens_at = models.DateTimeField(null=True, blank=True)
    deadline = models.DateTimeField(null=True, blank=True)
    feedback = models.CharField(max_length=16, choices=Reveal, default=Reveal.EACH_ATTEMPT)
    solution = models.CharField(max_length=16, choices=Reveal, default=Reveal.LAST_ATTEMPT)
    released = models.BooleanField(default=False)
    practice_token = models.CharField(max_length=32, unique=True, null=True, blank=True)
    copy_token = models.CharField(max_length=32, unique=True, null=True, blank=True)
    # A task of a test follows the test, and not its own dates, attempts and rules for feedback.
    timed_test = models.ForeignKey(TimedTest, models.CASCADE, null=True, blank=True, related_name="tasks")
    place_in_test = models.PositiveSmallIntegerField(default=0)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["created_at"]

    def __str__(self) -> str:
        return self.data.get("title") or gettext("Untitled assignment")

    def get_absolute_url(self) -> str:
        return reverse("classroom:assignment", args=[self.pk])

    @property
    def is_semester(self) -> bool:
        """A semester project has no build-up, and so no variants, practice or worksheets."""
        return bool(self.data.get("kind") == "semester")


def tasks_of(test: TimedTest) -> list[Assignment]:
    return sorted(test.tasks.all(), key=lambda task: (task.place_in_test, task.created_at))


class Extension(models.Model):
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="extensions")
    member = models.ForeignKey(Member, models.CASCADE, related_name="extensions")
    deadline = models.DateTimeField()
    outlasts_release = models.BooleanField(default=False)  # it was given after the release, which ends the others

    class Meta:
        constraints = [models.UniqueConstraint(fields=["assignment", "member"], name="one_extension")]

    def __str__(self) -> str:
        return f"{self.member}: {self.deadline}"
