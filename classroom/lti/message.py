"""What Envelope reads from a launch. It keeps nothing else of it."""

import json
from contextlib import suppress
from typing import Annotated, Any, Literal, Self
from uuid import UUID

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from lti_tool.lti_core.constants import AgsScope, ContextRole
from lti_tool.lti_core.utils import normalize_role
from pydantic import AliasPath, BaseModel, BeforeValidator, ConfigDict, Field, StringConstraints, model_validator

from classroom.models.lti import LTI_ADDRESS_LENGTH, LTI_ID_LENGTH
from envelope.web.text import one_line

TARGET_PARAMETER = "envelope_item"
_CLAIM = "https://purl.imsglobal.org/spec/lti/claim/"
_GRADES = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
_LINKING = "https://purl.imsglobal.org/spec/lti-dl/claim/deep_linking_settings"
_TEACHING = {ContextRole.INSTRUCTOR.value, ContextRole.CONTENT_DEVELOPER.value, ContextRole.ADMINISTRATOR.value}
_NAME_LENGTH, _EMAIL_LENGTH, _ID_NUMBER_LENGTH = 150, 254, 64


def _words(value: object) -> str:
    return one_line(value[:1000])[:_NAME_LENGTH] if isinstance(value, str) else ""


def _email(value: object) -> str:
    with suppress(ValidationError):
        if isinstance(value, str) and len(value) <= _EMAIL_LENGTH and value.isprintable():
            validate_email(value)
            return value
    return ""


def _uuid(value: object) -> UUID | None:
    with suppress(ValueError):
        return UUID(str(value))
    return None


_PRINTABLE = r"^[^\x00-\x1f]*$"
Words = Annotated[str, BeforeValidator(_words)]
ItemId = Annotated[UUID | None, BeforeValidator(_uuid)]
PlatformId = Annotated[str, StringConstraints(min_length=1, max_length=LTI_ID_LENGTH, pattern=_PRINTABLE)]
Address = Annotated[
    str, StringConstraints(max_length=LTI_ADDRESS_LENGTH, pattern=_PRINTABLE), BeforeValidator(lambda text: text or "")
]


def _at(*path: str, **options: Any) -> Any:
    return Field(validation_alias=AliasPath(*path), **options)


class Message(BaseModel):
    """Read from a launch's claims, and again from its own dump."""

    model_config = ConfigDict(frozen=True, validate_by_name=True, coerce_numbers_to_str=True)

    kind: Literal["LtiResourceLinkRequest", "LtiDeepLinkingRequest"] = _at(_CLAIM + "message_type")
    version: Literal["1.3.0"] = _at(_CLAIM + "version")
    deployment: PlatformId = _at(_CLAIM + "deployment_id")
    subject: PlatformId = _at("sub")
    roles: list[PlatformId] = _at(_CLAIM + "roles", max_length=100)
    context: PlatformId = _at(_CLAIM + "context", "id")
    context_title: Words = _at(_CLAIM + "context", "title", default="")
    name: Words = ""
    given_name: Words = ""
    family_name: Words = ""
    email: Annotated[str, BeforeValidator(_email)] = ""
    school_id: Words = _at(_CLAIM + "lis", "person_sourcedid", default="")

    resource_link: PlatformId | None = _at(_CLAIM + "resource_link", "id", default=None)
    link_title: Words = _at(_CLAIM + "resource_link", "title", default="")
    asked: ItemId = _at(_CLAIM + "custom", TARGET_PARAMETER, default=None)
    scopes: list[PlatformId] = _at(_GRADES, "scope", default=[], max_length=100)
    line_item: Address = _at(_GRADES, "lineitem", default="")
    line_items: Address = _at(_GRADES, "lineitems", default="")

    return_url: Address = _at(_LINKING, "deep_link_return_url", default="")
    accepts_several: bool = _at(_LINKING, "accept_multiple", default=False)
    accepted_types: list[PlatformId] = _at(_LINKING, "accept_types", default=[], max_length=100)
    return_data: Any = _at(_LINKING, "data", default=None)

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if self.picks and not (self.return_url and "ltiResourceLink" in self.accepted_types):
            raise ValueError("deep_linking_settings")
        if not self.picks and self.resource_link is None:
            raise ValueError("resource_link")
        if "\\u0000" in json.dumps(self.return_data):  # PostgreSQL stores none
            raise ValueError("data")
        return self

    @property
    def picks(self) -> bool:
        """Whether the platform asks for links, as against opening one."""
        return self.kind == "LtiDeepLinkingRequest"

    @property
    def teaches(self) -> bool:
        """In this course. A role in the school as a whole counts for nothing."""
        return any(normalize_role(role) in _TEACHING for role in self.roles)

    @property
    def studies(self) -> bool:
        return not self.teaches and ContextRole.LEARNER.value in map(normalize_role, self.roles)

    @property
    def full_name(self) -> str:
        """The surname last where that is known, since the roll is sorted by the last word."""
        in_order = f"{self.given_name} {self.family_name}".strip()
        return (in_order if self.given_name and self.family_name else self.name or in_order)[:_NAME_LENGTH]

    @property
    def id_number(self) -> str:
        return self.school_id if len(self.school_id) <= _ID_NUMBER_LENGTH else ""

    @property
    def column(self) -> str:
        """Where this link's marks may be sent."""
        return self.line_item if AgsScope.PUBLISH_SCORES.value in self.scopes else ""

    @property
    def column_list(self) -> str:
        may_list = {AgsScope.QUERY_LINEITEMS.value, AgsScope.MANAGE_LINEITEMS.value} & set(self.scopes)
        return self.line_items if may_list and AgsScope.PUBLISH_SCORES.value in self.scopes else ""


class Column(BaseModel):
    """One line item of the platform's gradebook."""

    model_config = ConfigDict(coerce_numbers_to_str=True)

    address: Address = _at("id")
    resource_link: PlatformId = _at("resourceLinkId")
    label: Words = ""
    asked: ItemId = _at("resourceId", default=None)
