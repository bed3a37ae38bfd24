from django.db import models


class KeptDocument(models.Model):
    """A named document that a user keeps outside any project."""

    data = models.JSONField()
    deleted = models.BooleanField(default=False)  # only the last one deleted stays, for Undo

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return str(self.data.get("name", ""))
