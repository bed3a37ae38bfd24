"""Pages for requests that come from the platform's site. They bring none of our cookies, so these set none either."""

from collections.abc import Iterable
from http import HTTPStatus
from typing import Any

from csp.constants import SELF
from django.http import HttpResponse
from django.template.loader import render_to_string

from classroom.lti.hosts import own_origins
from classroom.models import LtiPlatform


def bare_page(
    platform: LtiPlatform, template: str, context: dict[str, Any], status: int = HTTPStatus.OK
) -> HttpResponse:
    """Drawn without the request, so without its session and a CSRF token. The platform alone may frame it."""
    response = HttpResponse(render_to_string(f"classroom/lti/{template}", context), status=status)
    origins = own_origins(platform)
    vars(response).update(xframe_options_exempt=True, _csp_replace={"frame-ancestors": origins})
    return may_post_to(response, origins)


def refusal(platform: LtiPlatform, reason: object, status: int = HTTPStatus.BAD_REQUEST) -> HttpResponse:
    return bare_page(platform, "refused.html", {"reason": reason}, status)


def may_post_to(response: HttpResponse, origins: Iterable[str]) -> HttpResponse:
    vars(response).setdefault("_csp_replace", {})["form-action"] = [SELF, *origins]
    return response
