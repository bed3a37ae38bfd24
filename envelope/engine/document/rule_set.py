"""Limits entered by the user. What they leave out comes from the built-in set."""

from dataclasses import replace
from typing import Annotated, Any, Literal

from pydantic import ValidationError, ValidatorFunctionWrapHandler, WrapValidator, create_model

from envelope.engine.document import limits
from envelope.engine.document.base import Name, Node, RefusalError, within
from envelope.engine.rules.elements import ELEMENTS, Element
from envelope.voice import gettext_noop

BuiltIn = Literal["csn-73-0540-2:2011"]
BUILT_IN: BuiltIn = "csn-73-0540-2:2011"
Limit = Annotated[float, within(limits.U_VALUE)]


class ElementLimits(Node):
    required: Limit | None = None
    recommended_heavy: Limit | None = None
    recommended_light: Limit | None = None
    passive_max: Limit | None = None


# A field for each element rather than a dict, so that the set is immutable and a mistyped key finds its nearest.
_FIELDS: dict[str, Any] = dict.fromkeys(ELEMENTS, (ElementLimits, ElementLimits()))
LimitTable: Any = create_model("LimitTable", __base__=Node, __module__=__name__, **_FIELDS)


class RuleSet(Node):
    name: Name | None = None
    limits: LimitTable = LimitTable()
    surface_factor: Literal["design_day", "monthly"] = "design_day"

    def element(self, key: str) -> Element:
        """The built-in row, with the limits that this set enters for it."""
        entered = getattr(self.limits, key).as_data()
        return replace(ELEMENTS[key], **entered) if entered else ELEMENTS[key]


def _built_in_or_own(value: object, handler: ValidatorFunctionWrapHandler) -> object:
    """A union would report each fault once for either of its members."""
    if isinstance(value, dict):
        return RuleSet.model_validate(value)
    try:
        return handler(value)
    except ValidationError:
        raise RefusalError(gettext_noop("Must be “%(key)s”, or an own rule set."), key=BUILT_IN) from None


Rules = Annotated[BuiltIn | RuleSet, WrapValidator(_built_in_or_own)]
