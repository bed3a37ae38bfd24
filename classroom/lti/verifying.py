"""Whether a launch's token comes from the platform, is meant for us, and is fresh."""

import json
from hashlib import sha256
from typing import Any

import jwt
from django.core.cache import cache
from django.utils.translation import gettext
from pydantic import ValidationError

from classroom.lti.calls import GuardedSession
from classroom.lti.failures import CallError, Failure
from classroom.lti.hosts import origin_of, own_origins
from classroom.lti.message import Message
from classroom.models import LtiPlatform
from envelope.web.threads import slow_work

CLOCK_SLACK_SECONDS = 60
_KEYS_KEPT_SECONDS = 3600
_SECONDS_BETWEEN_FETCHES = 30  # so that tokens with invented key ids do not become calls to the platform
_LONGEST_TOKEN = 64 * 1024
_ALGORITHM = "RS256"


class BadLaunchError(Exception):
    """The message says why, to whoever launched."""


def verify(platform: LtiPlatform, token: str) -> tuple[Message, str]:
    """With its nonce, which the caller must use up. Raises BadLaunchError, CallError or NoThreadToSpareError."""
    claims = _claims(platform, token)
    audiences = claims["aud"] if isinstance(claims["aud"], list) else [claims["aud"]]
    if claims.get("azp", platform.client_id if len(audiences) == 1 else None) != platform.client_id:
        raise BadLaunchError(_for_someone_else())
    try:
        message = Message.model_validate(claims, by_name=False)
    except ValidationError as error:
        fault = error.errors()[0]
        claim = str(fault["loc"][0] if fault["loc"] else fault["ctx"]["error"]).rpartition("/")[2]
        raise BadLaunchError(_incomplete(claim)) from error
    if message.picks and origin_of(message.return_url) not in own_origins(platform):
        raise BadLaunchError(_incomplete("deep_link_return_url"))
    return message, str(claims["nonce"])


def _claims(platform: LtiPlatform, token: str) -> dict[str, Any]:
    try:
        if len(token) > _LONGEST_TOKEN:
            raise jwt.DecodeError
        return jwt.decode(
            token,
            _key(platform, jwt.get_unverified_header(token).get("kid")),
            algorithms=[_ALGORITHM],
            audience=platform.client_id,
            issuer=[platform.issuer],
            leeway=CLOCK_SLACK_SECONDS,
            options={"require": ["exp", "iat", "nonce", "sub"]},
        )
    except (jwt.ExpiredSignatureError, jwt.ImmatureSignatureError) as error:
        late = gettext("The launch has expired. If that happens every time, the clock of one of the servers is wrong.")
        raise BadLaunchError(late) from error
    except (jwt.InvalidAudienceError, jwt.InvalidIssuerError) as error:
        raise BadLaunchError(_for_someone_else()) from error
    except jwt.MissingRequiredClaimError as error:
        raise BadLaunchError(_incomplete(error.claim)) from error
    except (jwt.PyJWTError, RecursionError) as error:
        raise BadLaunchError(gettext("The launch does not bear this Moodle’s signature.")) from error


def _key(platform: LtiPlatform, key_id: object) -> jwt.PyJWK:
    """A key that is not known yet may be the platform's new one."""
    name = f"lti-keys-{sha256(platform.keyset_url.encode()).hexdigest()}"
    keys = cache.get(name)
    if keys is None or (not _named(keys, key_id) and cache.add(f"{name}-asked", True, _SECONDS_BETWEEN_FETCHES)):
        keys = _fetch(platform.keyset_url)
        cache.set(name, keys, _KEYS_KEPT_SECONDS)
    if not (key := _named(keys, key_id)):
        raise jwt.InvalidSignatureError
    try:
        return jwt.PyJWK({part: key[part] for part in ("kty", "n", "e")}, _ALGORITHM)
    except (KeyError, TypeError, ValueError) as error:
        raise jwt.InvalidKeyError from error


def _named(keys: list[dict[str, Any]], key_id: object) -> dict[str, Any] | None:
    return next((key for key in keys if key.get("kid") == key_id and key.get("use", "sig") == "sig"), None)


def _fetch(address: str) -> list[dict[str, Any]]:
    with slow_work(), GuardedSession() as session:
        reply = session.get(address)
    if not reply.ok:
        raise CallError(Failure.BROKEN, reply.status_code)
    try:
        return [dict(key) for key in json.loads(reply.content)["keys"]]
    except (KeyError, TypeError, ValueError, RecursionError) as error:
        raise CallError(Failure.UNREADABLE, origin_of(address)) from error


def _for_someone_else() -> str:
    return gettext("The launch names another platform ID or client ID than this registration has.")


def _incomplete(claim: str) -> str:
    return gettext("Envelope cannot use this launch: “%(claim)s” is missing or wrong in it.") % {"claim": claim}
