"""Rule sets kept in an account. A project holds a copy, never a reference."""

from django.conf import settings
from django.db import models

from envelope.engine.document import RuleSet
from projects.kept import KeptDocument


class KeptRuleSet(KeptDocument):
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="rule_sets")

    class Meta:
        ordering = ["pk"]

    @property
    def document(self) -> RuleSet:
        return RuleSet.model_validate(self.data)
