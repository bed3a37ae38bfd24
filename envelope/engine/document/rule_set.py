"""Limits entered by the user. What they leave out comes from the edition that they are based on."""

from functools import lru_cache
from typing import Annotated, Any

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    ValidationError,
    ValidatorFunctionWrapHandler,
    WrapValidator,
    create_model,
)

from envelope.engine.document import limits
from envelope.engine.document.base import Flag, Name, Node, RefusalError, one_line, within
from envelope.engine.rules import EDITIONS, ELEMENTS, FIRST_EDITION, Edition, SurfaceFactor
from envelope.voice import gettext_noop


def _known_edition(key: str) -> str:
    if key not in EDITIONS:
        raise RefusalError(gettext_noop("Must be one of %(choices)s."), choices=", ".join(EDITIONS))
    return key


def _without_subscripts(name: str) -> str | None:
    """A level's name stands among symbols, where `_{x}` would turn into a subscript."""
    if "{" in name or "}" in name:
        raise RefusalError(gettext_noop("The name of a level cannot hold curly brackets."))
    return name or None


EditionKey = Annotated[str, Field(strict=True), AfterValidator(_known_edition)]
_U = Annotated[float, within(limits.U_VALUE)]
_Psi = Annotated[float, within(limits.PSI_LIMIT)]
_Percent = Annotated[float, within(limits.CONDENSATE_PERCENT)]
_Drop = Annotated[float, within(limits.CONTACT_DROP)]
_LightMass = Annotated[float, within(limits.LIGHT_MASS)]
_Slope = Annotated[float, within(limits.ROOF_SLOPE_DEGREES)]
_RoomHumidity = Annotated[float, within(limits.HUMID_ROOM_PERCENT)]
_MouldHumidity = Annotated[float, within(limits.MOULD_PERCENT)]
_LevelName = Annotated[
    str,
    Field(strict=True, max_length=limits.LEVEL_NAME_LENGTH),
    BeforeValidator(one_line),
    AfterValidator(_without_subscripts),
]


class ElementLimits(Node):
    required: _U | None = None
    recommended_heavy: _U | None = None
    recommended_light: _U | None = None
    passive_max: _U | None = None


# A key for each element rather than a dict, so that the set is immutable and a mistyped key finds its nearest.
_KEYS: dict[str, Any] = dict.fromkeys(ELEMENTS, (ElementLimits, ElementLimits()))
LimitTable: Any = create_model("LimitTable", __base__=Node, __module__=__name__, **_KEYS)


class OwnLevelNames(Node):
    required: _LevelName | None = None
    recommended: _LevelName | None = None
    passive: _LevelName | None = None


class OwnTemperatures(Node):
    least: Annotated[float, within(limits.LEAST_PREVAILING)] | None = None
    coolest: Annotated[float, within(limits.COOLEST_PREVAILING)] | None = None
    warmest: Annotated[float, within(limits.WARMEST_PREVAILING)] | None = None


class OwnPsi(Node):
    required: _Psi | None = None
    recommended: _Psi | None = None
    passive: _Psi | None = None


class OwnPsiTable(Node):
    construction: OwnPsi = OwnPsi()
    window: OwnPsi = OwnPsi()


class OwnAllowance(Node):
    fixed_kg_m2: Annotated[float, within(limits.CONDENSATE_KG_M2)] | None = None
    percent: _Percent | None = None
    light_percent: _Percent | None = None


class OwnCondensate(Node):
    sensitive: OwnAllowance = OwnAllowance()
    other: OwnAllowance = OwnAllowance()
    light_up_to_kg_m3: Annotated[float, within(limits.LIGHT_DENSITY)] | None = None


class OwnFloors(Node):
    very_warm: _Drop | None = None
    warm: _Drop | None = None
    less_warm: _Drop | None = None


class RuleSet(Node):
    name: Name | None = None
    based_on: EditionKey = FIRST_EDITION
    entered_by: Name | None = None  # where the set came from someone else
    amended: Flag = False  # a limit has been changed since they entered it

    # As the attributes of an `Edition`.
    limits: LimitTable = LimitTable()
    level_names: OwnLevelNames = OwnLevelNames()
    prevailing: OwnTemperatures = OwnTemperatures()
    light_under_kg_m2: _LightMass | None = None
    steep_over_degrees: _Slope | None = None
    humid_room_over_percent: _RoomHumidity | None = None
    psi: OwnPsiTable = OwnPsiTable()
    surface_factor: SurfaceFactor | None = None
    mould_from_percent: _MouldHumidity | None = None
    condensate: OwnCondensate = OwnCondensate()
    floors: OwnFloors = OwnFloors()

    @property
    def entries(self) -> dict[str, Any]:
        """The limits that it states, without what it says about itself."""
        return self.model_dump(exclude_defaults=True, exclude={"name", "based_on", "entered_by", "amended"})

    @property
    def edition(self) -> Edition:
        return _edition(self, EDITIONS[self.based_on])


@lru_cache(maxsize=128)  # each assembly asks for it, at every edit
def _edition(rules: RuleSet, base: Edition) -> Edition:
    return base.with_entries(rules.entries, by_user=not rules.entered_by)


def _built_in_or_own(value: object, handler: ValidatorFunctionWrapHandler) -> object:
    """A union would report each fault once for either of its members."""
    if isinstance(value, dict):
        return RuleSet.model_validate(value)
    try:
        return handler(value)
    except ValidationError:
        raise RefusalError(gettext_noop("Must be “%(key)s”, or an own rule set."), key="”, “".join(EDITIONS)) from None


Rules = Annotated[EditionKey | RuleSet, WrapValidator(_built_in_or_own)]
