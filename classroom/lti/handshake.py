"""The addresses that a platform is given: its login request, its launch, and our public key.

A launch is a POST from another site, which brings no SameSite cookie. So it is only checked and stored here, and the
GET that follows shows that this browser began it. Nothing here touches the session.
"""

from datetime import datetime
from hashlib import sha256
from http import HTTPStatus
from urllib.parse import urlencode
from uuid import UUID

from django.conf import settings
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, JsonResponse, QueryDict
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from classroom.lti.failures import CallError, Failure, explain
from classroom.lti.hosts import unapproved_origins
from classroom.lti.message import Message
from classroom.lti.pages import bare_page, refusal
from classroom.models import LtiLaunch, LtiPlatform, new_token
from classroom.models.lti import LAUNCH_LIFE
from envelope.accounts.rate_limits import RateLimit
from envelope.web.threads import NoThreadToSpareError

BROWSER_COOKIE = "lti_launch"
LAUNCHES = RateLimit("lti-launches", most=3000, minutes=10)
_PASSED_ON = ("iss", "client_id", "login_hint", "lti_message_hint")
_LONGEST_QUERY = 8000
_DIGEST_LENGTH = 64


def tool_addresses(request: HttpRequest, platform: LtiPlatform) -> dict[str, str]:
    routes = ("launch", "login", "keys")
    return {name: request.build_absolute_uri(reverse(f"classroom:lti_{name}", args=[platform.pk])) for name in routes}


@require_safe
def keys(request: HttpRequest, platform_id: UUID) -> HttpResponse:
    from classroom.lti.services import public_keys  # its libraries load at the first need

    return JsonResponse({"keys": public_keys(get_object_or_404(LtiPlatform, pk=platform_id))})


@csrf_exempt
@require_http_methods(["GET", "POST"])
def login(request: HttpRequest, platform_id: UUID) -> HttpResponse:
    platform = get_object_or_404(LtiPlatform, pk=platform_id)
    given = request.POST if request.method == "POST" else request.GET
    passed_on = {name: given[name] for name in _PASSED_ON if given.get(name)}
    if "login_hint" not in passed_on or len(urlencode(passed_on)) > _LONGEST_QUERY:  # a person tries the address out
        return refusal(platform, gettext("This address is for Moodle to open."), HTTPStatus.OK)
    if reason := _unready(platform) or _fault_in(passed_on, platform):
        return refusal(platform, reason)
    place = request.headers.get("Sec-Fetch-Dest")  # browsers say it only over HTTPS, so the page's script looks too
    if place == "document" or (place is None and "window" in given):
        return _to_platform(request, platform, passed_on, given)
    secret, here = new_token(), f"{request.path}?{urlencode(passed_on | {'window': 1})}"
    context = {"platform": platform, "secret": secret, "here": here, "window": f"{here}&frame={_digest(secret)}"}
    return bare_page(platform, "new_window.html", context)


@csrf_exempt
@require_POST
def launch(request: HttpRequest, platform_id: UUID) -> HttpResponse:
    from classroom.lti.verifying import BadLaunchError, verify  # its libraries load at the first need

    platform = get_object_or_404(LtiPlatform, pk=platform_id)
    if reason := _unready(platform) or _lacks_token(request.POST):
        return refusal(platform, reason)
    used = gettext("This launch has been used already, or is too old.")
    if (begun := _begun(platform, request.POST.get("state", ""))) is None:
        return refusal(platform, used)
    try:
        message, nonce = verify(platform, request.POST["id_token"])
    except BadLaunchError as error:
        return refusal(platform, error)
    except CallError as error:
        unchecked = gettext("Envelope could not get Moodle’s keys to check the launch.")
        return refusal(platform, f"{unchecked} {error}", HTTPStatus.FAILED_DEPENDENCY)
    except NoThreadToSpareError:
        return refusal(platform, gettext("The server is busy just now."), HTTPStatus.SERVICE_UNAVAILABLE)
    unused = LtiLaunch.objects.filter(pk=begun.pk, nonce=begun.nonce)
    if nonce != begun.nonce or not unused.update(nonce="", message=message.model_dump(mode="json")):
        return refusal(platform, used)
    return HttpResponseRedirect(begun.get_absolute_url(), status=HTTPStatus.SEE_OTHER)


@require_safe
def answer(request: HttpRequest, platform_id: UUID) -> HttpResponse:
    """The frame asks what the teacher picked in the window, since Moodle takes the reply only from its own frame."""
    frame = _digest(request.headers.get("X-Frame-Secret", ""))
    launches = LtiLaunch.objects.filter(platform=platform_id, frame=frame, nonce="", started_at__gt=_oldest())
    latest = launches.order_by("started_at").last()
    message = Message.model_validate(latest.message) if latest else None
    if message and not message.picks:
        return JsonResponse({})
    if message and latest and latest.answer:
        return JsonResponse({"address": message.return_url, "token": latest.answer})
    return HttpResponse(status=HTTPStatus.NO_CONTENT)


def _to_platform(request: HttpRequest, platform: LtiPlatform, hints: dict[str, str], given: QueryDict) -> HttpResponse:
    if not LAUNCHES.spend(request):
        too_many = gettext("Too many launches came from this network. Wait a few minutes.")
        return refusal(platform, too_many, HTTPStatus.TOO_MANY_REQUESTS)
    frame = given.get("frame", "")
    begun = platform.launches.create(frame=frame if len(frame) == _DIGEST_LENGTH and frame.isalnum() else "")
    query = {name: value for name, value in hints.items() if name.endswith("_hint")} | {
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": platform.client_id,
        "redirect_uri": tool_addresses(request, platform)["launch"],
        "state": str(begun.pk),
        "nonce": begun.nonce,
    }
    response = HttpResponseRedirect(platform.auth_url + ("&" if "?" in platform.auth_url else "?") + urlencode(query))
    response.set_cookie(
        BROWSER_COOKIE,
        begun.browser,
        max_age=LAUNCH_LIFE,
        path=begun.get_absolute_url(),  # so that launches in two tabs keep apart
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )
    return response


def _unready(platform: LtiPlatform) -> str:
    if not platform.client_id:
        return gettext("The registration in Envelope is not finished: it lacks Moodle’s client ID.")
    waiting = unapproved_origins(platform)
    return explain(Failure.UNAPPROVED, ", ".join(waiting)) if waiting else ""


def _fault_in(login_request: dict[str, str], platform: LtiPlatform) -> str:
    client_id = login_request.get("client_id", platform.client_id)
    if (login_request.get("iss"), client_id) != (platform.issuer, platform.client_id):
        return gettext("The launch names another platform ID or client ID than this registration has.")
    return ""


def _lacks_token(posted: QueryDict) -> str:
    if "oauth_consumer_key" in posted:
        return gettext("Moodle used an older LTI. In the tool’s settings there, choose LTI 1.3.")
    if not posted.get("id_token"):
        return gettext("Moodle did not confirm who you are. Sign in there, and reload the activity’s page.")
    return ""


def _begun(platform: LtiPlatform, state: str) -> LtiLaunch | None:
    try:
        return platform.launches.filter(pk=state, started_at__gt=_oldest()).exclude(nonce="").first()
    except ValidationError:
        return None


def _oldest() -> datetime:
    return timezone.now() - LAUNCH_LIFE


def _digest(secret: str) -> str:
    return sha256(secret.encode()).hexdigest()
