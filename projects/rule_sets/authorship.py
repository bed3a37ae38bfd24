"""Who entered a set's limits. A set is signed when it leaves its author, and marked when it is changed after that."""

import re

from envelope.engine.document import RuleSet, Settings, limits
from envelope.web.text import one_line

_ADDRESS = re.compile(r"\S+@\S+")


def signature(name: str) -> str | None:
    """A file is passed on, so an e-mail address is left out."""
    return one_line(_ADDRESS.sub("", name[: limits.NAME_LENGTH])).strip(" ,;") or None


def signed(rules: RuleSet, name: str | None) -> RuleSet:
    """A set that names someone already stays as it is."""
    return rules if rules.entered_by else rules.model_copy(update={"entered_by": name, "amended": False})


def same_limits(one: RuleSet, other: RuleSet) -> bool:
    return (one.based_on, one.entries) == (other.based_on, other.entries)


def note_amendment(before: Settings, typed_in: Settings) -> Settings:
    """Nobody's name may stand alone under numbers that they did not enter."""
    old, new = before.own_rules, typed_in.own_rules
    if old is None or new is None or not new.entered_by or same_limits(old, new):
        return typed_in
    return typed_in.model_copy(update={"rules": new.model_copy(update={"amended": True})})
