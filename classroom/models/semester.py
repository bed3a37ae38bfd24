"""The versions of a semester project that a student has handed in, and the teachers' comments on them."""

from functools import cached_property

from django.db import models
from django.utils import timezone

from classroom.models.courses import Member
from classroom.models.works import Work
from envelope.engine import document, load
from envelope.engine.document import limits
from envelope.quota.sizes import CompactEncoder


class VersionManager(models.Manager["ProjectVersion"]):
    def get_queryset(self) -> models.QuerySet["ProjectVersion"]:
        return super().get_queryset().defer("survey", "file", "pdf")


class ProjectVersion(models.Model):
    """Its file never changes. The worker adds the report, and the survey that the checklist is ticked from."""

    work = models.ForeignKey(Work, models.CASCADE, related_name="versions")
    number = models.PositiveIntegerField()
    # Only for links back to it.
    project = models.ForeignKey("projects.Project", models.SET_NULL, null=True, blank=True, related_name="+")
    name = models.CharField(max_length=limits.NAME_LENGTH, blank=True)
    fingerprint = models.CharField(max_length=64)  # of the file
    language = models.CharField(max_length=8)  # of the report
    handed_in_at = models.DateTimeField(default=timezone.now)
    returned_at = models.DateTimeField(null=True, blank=True)
    printed = models.BooleanField(default=False)
    basis = models.CharField(max_length=64, blank=True)  # a digest of the rules and the site that the survey used
    note = models.TextField(blank=True)  # the student's, for the teacher
    # The large columns come last, since SQLite reads through a row to reach a column.
    survey = models.JSONField(default=dict, encoder=CompactEncoder)  # by language
    file = models.BinaryField()
    pdf = models.BinaryField(default=b"")

    objects = VersionManager()

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["work", "number"], name="one_version_per_number")]

    def __str__(self) -> str:
        return f"{self.work} ({self.number})"

    @cached_property
    def document(self) -> document.Project:
        return load(bytes(self.file))


class ProjectComment(models.Model):
    """Each is a row of its own, so that no tab and no co-teacher writes over another's."""

    work = models.ForeignKey(Work, models.CASCADE, related_name="project_comments")
    version = models.PositiveIntegerField()  # its number, or 0 while nothing is handed in
    part = models.CharField(max_length=limits.ID_LENGTH + 16, blank=True)  # a part's key; empty for the whole project
    part_title = models.TextField(blank=True)  # for when a later version no longer has the part
    author = models.ForeignKey(Member, models.SET_NULL, null=True, blank=True, related_name="+")
    shared = models.BooleanField(default=False)  # the student may read it
    written_at = models.DateTimeField(default=timezone.now)
    text = models.TextField()

    class Meta:
        ordering = ["written_at", "pk"]

    def __str__(self) -> str:
        return self.text
