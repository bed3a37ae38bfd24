"""What Envelope signs for a platform: the reply to a deep-linking request, and calls to its gradebook."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from http import HTTPStatus
from typing import Any

from django.utils import timezone
from lti_tool.lti_core.constants import AgsScope
from pydantic import ValidationError
from pylti1p3.assignments_grades import AssignmentsGradesService
from pylti1p3.deep_link import DeepLink
from pylti1p3.deep_link_resource import DeepLinkResource
from pylti1p3.exception import LtiException, LtiServiceException
from pylti1p3.grade import Grade
from pylti1p3.lineitem import LineItem
from pylti1p3.registration import Registration
from pylti1p3.service_connector import ServiceConnector
from requests import JSONDecodeError

from classroom.lti.calls import GuardedSession, check_host
from classroom.lti.failures import CallError, Failure
from classroom.lti.hosts import origin_of
from classroom.lti.marks import Mark
from classroom.lti.message import TARGET_PARAMETER, Column, Message
from classroom.lti.targets import Target, points_of
from classroom.models import LtiPlatform, new_token

_MOST_PAGES = 10
_BY_STATUS: dict[int, Failure] = {
    HTTPStatus.UNAUTHORIZED: Failure.NO_TOKEN,
    HTTPStatus.FORBIDDEN: Failure.NO_COLUMN,
    HTTPStatus.NOT_FOUND: Failure.NO_COLUMN,
    HTTPStatus.CONFLICT: Failure.OUTDATED,
    HTTPStatus.TOO_MANY_REQUESTS: Failure.BROKEN,
}


def public_keys(platform: LtiPlatform) -> list[Mapping[str, Any]]:
    return _registration(platform).get_jwks()


def deep_link_answer(platform: LtiPlatform, message: Message, targets: Iterable[Target], launch_url: str) -> str:
    linking = DeepLink(_registration(platform), message.deployment, {"data": message.return_data})
    claims = linking.get_message_jwt([_resource(target, launch_url) for target in targets])
    claims["nonce"] = new_token()  # the library's holds the server's network card's address
    for item in claims["https://purl.imsglobal.org/spec/lti-dl/claim/content_items"]:  # type: ignore[attr-defined]
        item["window"] = {"targetName": "_blank"}
    given = {name: value for name, value in claims.items() if value is not None}
    return str(linking.encode_jwt(given))  # type: ignore[no-untyped-call]


def _resource(target: Target, launch_url: str) -> DeepLinkResource:
    resource = DeepLinkResource().set_title(str(target)).set_url(launch_url)
    if points := points_of(target):
        resource.set_lineitem(
            LineItem().set_score_maximum(points).set_label(str(target)).set_resource_id(str(target.pk))
        )
    return resource.set_custom_params({TARGET_PARAMETER: str(target.pk)})


class Gradebook:
    """A platform's Assignment and Grade Services. It keeps its tokens while it lives, and raises only CallError."""

    def __init__(self, platform: LtiPlatform, session: GuardedSession) -> None:
        self._token_url = platform.token_url
        self._connector = ServiceConnector(_registration(platform), session)

    def put(self, line_item: str, subject: str, mark: Mark) -> None:
        grade = Grade().set_user_id(subject).set_timestamp(timezone.now().isoformat(timespec="milliseconds"))
        if mark["points"] is not None:
            grade.set_score_given(mark["points"]).set_score_maximum(mark["out_of"])
            grade.set_activity_progress("Completed").set_grading_progress("FullyGraded")
        elif mark["awaits_teacher"]:
            grade.set_activity_progress("Submitted").set_grading_progress("PendingManual")
        else:
            grade.set_activity_progress("Initialized").set_grading_progress("NotReady")
        service = self._service(AgsScope.PUBLISH_SCORES.value, line_item)
        with _translated(line_item):
            service.put_grade(grade)

    def columns(self, address: str) -> list[Column]:
        service, columns = self._service(AgsScope.QUERY_LINEITEMS.value, address), []
        for _page in range(_MOST_PAGES):
            with _translated(address):
                listed, further = service.get_lineitems_page(address)
            for each in listed:
                with suppress(ValidationError):  # a column that belongs to no activity
                    columns.append(Column.model_validate(each))
            if not further:
                break
            address = further
        return columns

    def _service(self, scope: Any, address: str) -> AssignmentsGradesService:
        check_host(address)
        try:
            token = self._connector.get_access_token([scope])
        except LtiServiceException as error:
            status = error.response.status_code
            raise CallError(Failure.BROKEN if _is_fault(status) else Failure.NO_TOKEN, status) from error
        except (JSONDecodeError, KeyError, TypeError, RecursionError) as error:
            raise CallError(Failure.UNREADABLE, origin_of(self._token_url)) from error
        if not (isinstance(token, str) and token.isascii() and token.isprintable()):
            raise CallError(Failure.UNREADABLE, origin_of(self._token_url))
        return AssignmentsGradesService(self._connector, {"scope": [scope], "lineitem": address})


@contextmanager
def _translated(address: str) -> Iterator[None]:
    """A reply of 200 that is no JSON may be a sign-in page, so it does not count as success."""
    try:
        yield
    except LtiServiceException as error:
        status = error.response.status_code
        usual = Failure.BROKEN if _is_fault(status) else Failure.REFUSED
        raise CallError(_BY_STATUS.get(status, usual), status) from error
    except (LtiException, JSONDecodeError, RecursionError) as error:
        raise CallError(Failure.UNREADABLE, origin_of(address)) from error


def _is_fault(status: int) -> bool:
    return status >= HTTPStatus.INTERNAL_SERVER_ERROR


def _registration(platform: LtiPlatform) -> Registration:
    registration = Registration().set_issuer(platform.issuer).set_client_id(platform.client_id)
    registration.set_auth_token_url(platform.token_url)
    return registration.set_tool_private_key(platform.private_key).set_tool_public_key(platform.public_key)
