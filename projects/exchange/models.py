from django.conf import settings
from django.db import models

from envelope.engine.document import limits


class MaterialChoice(models.Model):
    """What a user has said that a material of their IFC models is."""

    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    name = models.CharField(max_length=limits.NAME_LENGTH)
    pick = models.CharField(max_length=limits.ID_LENGTH, blank=True)  # a catalogue key or a kind of cavity
    conductivity = models.FloatField(null=True, blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(name="one_choice_per_material", fields=["owner", "name"])]

    def __str__(self) -> str:
        return self.name
