"""Work that one student need not do."""

from django.db import models

from classroom.models.assignments import Assignment
from classroom.models.courses import Member


class Excuse(models.Model):
    """It leaves the assignment out of the student's grade. Any mark stays."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="excuses")
    member = models.ForeignKey(Member, models.CASCADE, related_name="excuses")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["assignment", "member"], name="one_excuse")]

    def __str__(self) -> str:
        return f"{self.member}: {self.assignment}"
