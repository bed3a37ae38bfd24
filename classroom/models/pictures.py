"""Pictures. Tasks and answers only name them, so that no variant or attempt holds a copy."""

from uuid import uuid4

from django.db import models
from django.urls import reverse

from classroom.models.assignments import Assignment
from classroom.models.works import Work


class HoldsPicture(models.Model):
    digest = models.CharField(max_length=64, db_index=True)  # of the content
    content = models.BinaryField()  # a PNG or JPEG that this server wrote

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.digest


class Picture(HoldsPicture):
    """Of a task's text. One that the teacher has replaced stays while a dealt variant shows it."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="pictures")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["assignment", "digest"], name="one_picture_of_a_kind")]


class Photo(HoldsPicture):
    """A page of a student's answer. It stays while a draft or an attempt names it."""

    id = models.UUIDField(primary_key=True, default=uuid4, editable=False)
    work = models.ForeignKey(Work, models.CASCADE, related_name="photos")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["work", "digest"], name="one_photo_of_a_kind")]

    def get_absolute_url(self) -> str:
        return reverse("classroom:photo", args=[self.pk])
