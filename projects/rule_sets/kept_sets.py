"""The rule sets that one user keeps. Their names tell them apart, and tie a project's copy to its original."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from itertools import count

from django.utils.translation import gettext

from envelope.accounts.models import User
from envelope.engine.document import InvalidProjectError, RuleSet, limits
from envelope.voice import gettext_noop
from projects.models import KeptRuleSet
from projects.rule_sets.authorship import same_limits
from projects.rule_sets.site_default import current_offer

MOST_SETS = 50
_FULL = gettext_noop("You can keep at most %(limit)s rule sets. Delete one first.")


@dataclass(frozen=True)
class KeptSets:
    owner: User

    def sets(self) -> list[KeptRuleSet]:
        return list(self.owner.rule_sets.filter(deleted=False))

    def find(self, key: str, *, deleted: bool = False) -> KeptRuleSet | None:
        return next((kept for kept in self.owner.rule_sets.filter(deleted=deleted) if str(kept.pk) == key), None)

    def free_name(self, wanted: str | None = None) -> str:
        return _free(wanted or gettext("My limits"), {str(kept) for kept in self.sets()})

    def add(self, rules: RuleSet) -> KeptRuleSet:
        """Keep a copy, under another name if its own is taken. Raises InvalidProjectError."""
        self._refuse_when_full()
        return self.owner.rule_sets.create(data=rules.as_data() | {"name": self.free_name(rules.name)})

    def rescue(self, rules: RuleSet | None, successor: RuleSet | None = None) -> KeptRuleSet | None:
        """Keep a set that is about to leave its project, unless its limits can still be had elsewhere."""
        if rules is None or not rules.entries:
            return None
        offer = current_offer()
        known = (successor, offer.rules if offer else None, *(kept.document for kept in self.sets()))
        return None if any(other and same_limits(rules, other) for other in known) else self.add(rules)

    def lacking(self, sets: Iterable[RuleSet]) -> list[RuleSet]:
        """Those that are not kept yet, under their name or under a numbered one that `add` gave them."""
        kept = [each.document for each in self.sets()]
        return [
            rules
            for rules in sets
            if not any(
                _unnamed(rules) == _unnamed(other) and (other.name or "").startswith(rules.name or "") for other in kept
            )
        ]

    def delete(self, kept: KeptRuleSet) -> None:
        self.owner.rule_sets.filter(deleted=True).delete()
        kept.deleted = True
        kept.save()

    def restore(self, kept: KeptRuleSet) -> None:
        self._refuse_when_full()
        self.take(kept)

    def take(self, kept: KeptRuleSet) -> None:
        """Put a deleted set or a guest's among the owner's."""
        kept.data["name"] = self.free_name(str(kept))
        kept.owner, kept.deleted = self.owner, False
        kept.save()

    def _refuse_when_full(self) -> None:
        if len(self.sets()) >= MOST_SETS:
            raise InvalidProjectError.because(_FULL, limit=MOST_SETS)


def _unnamed(rules: RuleSet) -> RuleSet:
    return rules.model_copy(update={"name": None})


def _free(name: str, taken: Collection[str]) -> str:
    numbers = count(2)
    candidate = name
    while candidate in taken:
        suffix = f" ({next(numbers)})"
        candidate = name[: limits.NAME_LENGTH - len(suffix)] + suffix
    return candidate
