"""Courses, their assignments, each student's variant and what was handed in."""

import secrets
from functools import cached_property
from uuid import uuid4

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from classroom.tasks.document import Task
from envelope.engine.document import limits
from envelope.web.live.protocol import TAB_LENGTH

CODE_LETTERS = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"  # none that can be misread from a board
CODE_LENGTH = 8


def new_code() -> str:
    return "".join(secrets.choice(CODE_LETTERS) for _letter in range(CODE_LENGTH))


def new_token() -> str:
    return secrets.token_urlsafe(18)


def counted_points(best: float | None, override: float | None) -> float | None:
    """A teacher's mark is stored unrounded once the points change, so that changing them back restores it."""
    return best if override is None else round(override, 2)


class Course(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid4, editable=False)
    name = models.CharField(max_length=limits.NAME_LENGTH)
    code = models.CharField(max_length=CODE_LENGTH, unique=True, default=new_code)
    teacher_token = models.CharField(max_length=32, unique=True, null=True, blank=True)
    time_zone = models.CharField(max_length=64, default="Europe/Prague")
    closed = models.BooleanField(default=False)  # nobody joins or hands in
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["closed", "-created_at"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("classroom:course", args=[self.pk])


class Member(models.Model):
    class Role(models.TextChoices):
        TEACHER = "teacher"
        STUDENT = "student"

    course = models.ForeignKey(Course, models.CASCADE, related_name="members")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=8, choices=Role)
    name = models.CharField(max_length=limits.NAME_LENGTH)
    id_number = models.CharField(max_length=64, blank=True)  # the school's own, for Moodle
    email = models.EmailField(blank=True)  # likewise; it signs nobody in
    reset_token = models.CharField(max_length=64, unique=True, null=True, blank=True)  # a hash
    reset_at = models.DateTimeField(null=True, blank=True)
    removed = models.BooleanField(default=False)  # their work is kept, in case it was a slip
    joined_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["name", "pk"]
        constraints = [models.UniqueConstraint(fields=["course", "user"], name="one_membership")]

    def __str__(self) -> str:
        return self.name

    @property
    def teaches(self) -> bool:
        return self.role == self.Role.TEACHER


class HoldsTask(models.Model):
    data = models.JSONField()

    class Meta:
        abstract = True

    @cached_property
    def task(self) -> Task:
        return Task.model_validate(self.data)


class Assignment(HoldsTask):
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
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["created_at"]

    def __str__(self) -> str:
        return self.data.get("title") or gettext("Untitled assignment")

    def get_absolute_url(self) -> str:
        return reverse("classroom:assignment", args=[self.pk])


class Extension(models.Model):
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="extensions")
    member = models.ForeignKey(Member, models.CASCADE, related_name="extensions")
    deadline = models.DateTimeField()
    outlasts_release = models.BooleanField(default=False)  # it was given after the release, which ends the others

    class Meta:
        constraints = [models.UniqueConstraint(fields=["assignment", "member"], name="one_extension")]

    def __str__(self) -> str:
        return f"{self.member}: {self.deadline}"


class Work(HoldsTask):
    """One variant: a student's, a visitor's for practice, or a numbered one on paper. Editing the task spares it."""

    id = models.UUIDField(primary_key=True, default=uuid4, editable=False)
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="works")
    member = models.ForeignKey(Member, models.CASCADE, null=True, blank=True, related_name="works")
    visitor = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, null=True, blank=True, related_name="+")
    number = models.PositiveIntegerField(null=True, blank=True)
    draft = models.JSONField(default=dict)  # the answers as typed
    opened = models.BooleanField(default=False)  # by its student; until then the teacher may deal again
    solution_seen = models.BooleanField(default=False)  # to these numbers
    # Numbers given up once their solution was seen, oldest first: each {data, draft, last_attempt}.
    former = models.JSONField(default=list)
    project = models.OneToOneField("projects.Project", models.SET_NULL, null=True, blank=True, related_name="work")
    # The mark that counts: the teacher's, or else the best submission's.
    best_points = models.FloatField(null=True, blank=True)
    override = models.FloatField(null=True, blank=True)
    comment = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["assignment", holder], name=f"one_variant_per_{holder}")
            for holder in ("member", "visitor", "number")
        ]

    def __str__(self) -> str:
        return f"{self.assignment}: {self.member or self.number or self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("classroom:work", args=[self.pk])

    @property
    def points(self) -> float | None:
        return counted_points(self.best_points, self.override)

    @property
    def former_attempts(self) -> int:
        """How many were made on other numbers than the present ones."""
        return int(self.former[-1]["last_attempt"]) if self.former else 0

    def task_of(self, attempt: int) -> Task:
        data = next((each["data"] for each in self.former if attempt <= each["last_attempt"]), None)
        return self.task if data is None else Task.model_validate(data)


class Submission(models.Model):
    """Frozen when it is handed in."""

    work = models.ForeignKey(Work, models.CASCADE, related_name="submissions")
    attempt = models.PositiveIntegerField()
    answers = models.JSONField()  # as typed, or the designed assembly
    marking = models.JSONField()
    points = models.FloatField()
    out_of = models.FloatField()
    report = models.BinaryField(null=True, blank=True)  # a design's PDF
    handed_in_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["attempt"]
        constraints = [models.UniqueConstraint(fields=["work", "attempt"], name="one_submission_per_attempt")]
        # A design lists its attempts at every edit. From the rows, SQLite would read through each PDF to get the time.
        indexes = [models.Index(fields=["work", "attempt", "points", "out_of", "handed_in_at"], name="attempts_listed")]

    def __str__(self) -> str:
        return f"{self.work} ({self.attempt})"
