from django.conf import settings
from django.db import models

from envelope.accounts.models import User
from envelope.engine.document import Assembly


class KeptBuildUp(models.Model):
    """A copy of an assembly, which outlives its project."""

    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="build_ups")
    data = models.JSONField()
    deleted = models.BooleanField(default=False)  # only the last one deleted stays, for Undo

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return str(self.data.get("name", ""))

    @property
    def document(self) -> Assembly:
        return Assembly.model_validate(self.data)


def kept_by(owner: User) -> models.QuerySet[KeptBuildUp]:
    return KeptBuildUp.objects.filter(owner=owner)
