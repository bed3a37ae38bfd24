"""Rule sets kept in an account. A project holds a copy, never a reference."""

from django.conf import settings
from django.db import models

from envelope.engine.document.rule_set import RuleSet


class KeptRuleSet(models.Model):
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="rule_sets")
    data = models.JSONField()
    deleted = models.BooleanField(default=False)  # only the last one deleted stays, for Undo

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return str(self.data.get("name", ""))

    @property
    def document(self) -> RuleSet:
        return RuleSet.model_validate(self.data)
