"""Who set a limit of U: the standard, or the user in an own rule set."""

from typing import Literal

from envelope.engine import AssemblyResult
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.assembly.names import STANDARD

LimitName = Literal["required", "recommended", "passive"]


def is_entered(result: AssemblyResult, limit: LimitName) -> bool:
    if result.own_rules is None:
        return False
    key = {"required": "required", "recommended": f"recommended_{result.weight}", "passive": "passive_max"}[limit]
    return getattr(getattr(result.own_rules.limits, result.element.key), key) is not None


def limit_source(result: AssemblyResult, limit: LimitName, voice: Voice) -> str:
    if is_entered(result, limit):
        return voice.gettext("Limit entered by the user")
    if result.own_rules:
        return voice.say(_("Built-in limit of %(standard)s"), standard=STANDARD)
    return STANDARD
