"""A course and who belongs to it."""

import secrets
from datetime import datetime
from uuid import uuid4

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from envelope.engine.document import limits
from envelope.web.live.protocol import TAB_LENGTH

CODE_LETTERS = "ABCDEFGHJKMNPQRSTUVWXYZ23456789"  # none that can be misread from a board
CODE_LENGTH = 8


def new_code() -> str:
    return "".join(secrets.choice(CODE_LETTERS) for _letter in range(CODE_LENGTH))


def new_token() -> str:
    return secrets.token_urlsafe(18)


class Course(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid4, editable=False)
    name = models.CharField(max_length=limits.NAME_LENGTH)
    code = models.CharField(max_length=CODE_LENGTH, unique=True, default=new_code)
    teacher_token = models.CharField(max_length=32, unique=True, null=True, blank=True)
    time_zone = models.CharField(max_length=64, default="Europe/Prague")
    closed = models.BooleanField(default=False)  # nobody joins or hands in
    closed_at = models.DateTimeField(null=True, blank=True)  # None too for a course closed before this was stored
    grade_scale = models.JSONField(
        default=list, blank=True
    )  # each {name, least}, the best first; empty gives no grades
    # Of its topics and weights, which a live form edits: as in Assignment.
    revision = models.PositiveIntegerField(default=1)
    writer = models.CharField(max_length=TAB_LENGTH, blank=True)
    sequence = models.PositiveIntegerField(default=0)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["closed", "-created_at"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("classroom:course", args=[self.pk])

    def closed_before(self, moment: datetime) -> bool:
        return self.closed and (self.closed_at or timezone.now()) < moment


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
