"""The rule set that the site's administrator offers to everyone, and so the rules of a new project."""

from dataclasses import dataclass
from datetime import datetime
from typing import Literal, TypeVar

from django.db import transaction
from django.utils import timezone

from envelope.engine.document import RuleSet, Settings
from envelope.engine.rules import newest_edition
from projects.models import OfferedRuleSet
from projects.rule_sets.authorship import same_limits

SettingsT = TypeVar("SettingsT", bound=Settings)
# What a project's set is to the offered one. A namesake was changed by its user, or came in a file.
Standing = Literal["copy", "older_copy", "namesake", "other"]


@dataclass(frozen=True)
class Offer:
    rules: RuleSet
    since: datetime

    @property
    def stamp(self) -> str:
        """Tells it from the offer that a page showed before it was replaced."""
        return self.since.isoformat()

    def standing_of(self, own: RuleSet | None) -> Standing:
        if own is None:
            return "other"
        if _is_copy(own, self.rules):
            return "copy"
        if any(_is_copy(own, row.document) for row in OfferedRuleSet.objects.filter(withdrawn=True)):
            return "older_copy"
        return "namesake" if own.name == self.rules.name else "other"


def current_offer() -> Offer | None:
    row = OfferedRuleSet.objects.filter(withdrawn=False).last()
    return Offer(row.document, row.offered_at) if row else None


def with_starting_rules(settings: SettingsT) -> SettingsT:
    """For every project or task that is made from nothing. What comes from a file or a project keeps its own."""
    offer = current_offer()
    return settings.model_copy(update={"rules": offer.rules if offer else newest_edition().key})


@transaction.atomic
def offer_to_all(rules: RuleSet) -> OfferedRuleSet:
    """The default keeps its row, which is its address in the administration, and the former set moves to another."""
    row = OfferedRuleSet.objects.select_for_update().filter(withdrawn=False).last() or OfferedRuleSet()
    if row.pk and row.document == rules:
        return row
    withdraw()
    if row.pk:
        OfferedRuleSet.objects.create(data=row.data, offered_at=row.offered_at, withdrawn=True)
    row.data, row.offered_at = rules.as_data(), timezone.now()
    row.save()
    return row


def withdraw() -> None:
    OfferedRuleSet.objects.filter(withdrawn=False).update(withdrawn=True)


def _is_copy(own: RuleSet, offered: RuleSet) -> bool:
    """Under any name, since renaming a set changes no limit."""
    return same_limits(own, offered) and (own.entered_by, own.amended) == (offered.entered_by, offered.amended)
