"""Each student's variant, and what was handed in."""

from uuid import uuid4

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from classroom.models.assignments import Assignment, HoldsTask
from classroom.models.courses import Member
from classroom.tasks.document import Task

AWAITS_MARKING = models.Q(unmarked=True, override=None)  # the works whose `awaits_marking` is true


def counted_points(best: float | None, override: float | None) -> float | None:
    """A teacher's mark is stored unrounded once the points change, so that changing them back restores it."""
    return best if override is None else round(override, 2)


class Work(HoldsTask):
    """One variant: a student's, a visitor's for practice, or a numbered one on paper. Editing the task spares it."""

    class Stage(models.TextChoices):
        """Of a semester project that has been handed in, whether or not it has a mark."""

        HANDED_IN = "handed_in"
        RETURNED = "returned"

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
    # An answer that the teacher has yet to mark could raise the best points, so they are None meanwhile.
    unmarked = models.BooleanField(default=False)
    # A semester project's. The two times are those of its last return for correction.
    stage = models.CharField(max_length=16, choices=Stage, blank=True)
    returned_at = models.DateTimeField(null=True, blank=True)
    correct_by = models.DateTimeField(null=True, blank=True)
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
    def awaits_marking(self) -> bool:
        """Handed in, and without points until the teacher has marked its written answers."""
        return self.unmarked and self.override is None

    @property
    def former_attempts(self) -> int:
        """How many were made on other numbers than the present ones."""
        return int(self.former[-1]["last_attempt"]) if self.former else 0

    @property
    def variants(self) -> list[Task]:
        """The present numbers, and then those given up."""
        return [self.task, *(Task.model_validate(each["data"]) for each in self.former)]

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
