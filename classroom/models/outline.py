"""The topics of a course, and the place and weight of what stands under them."""

from django.db import models

from classroom.models.courses import Course
from envelope.engine.document import limits


class Topic(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="topics")
    name = models.CharField(max_length=limits.NAME_LENGTH)
    position = models.PositiveIntegerField(default=0)

    class Meta:
        ordering = ["position", "pk"]

    def __str__(self) -> str:
        return self.name


class InOutline(models.Model):
    """One item of the course's page."""

    topic = models.ForeignKey(Topic, models.SET_NULL, null=True, blank=True, related_name="+")
    position = models.PositiveIntegerField(null=True, blank=True)  # None comes last, in the order of creation
    weight = models.FloatField(default=1)  # how many times its points count

    class Meta:
        abstract = True
