"""Django's mail settings from ENVELOPE_EMAIL_URL."""

from typing import Any
from urllib.parse import unquote, urlsplit

from django.core.exceptions import ImproperlyConfigured

_USUAL_PORTS = {"smtp": 25, "smtp+tls": 587, "smtp+ssl": 465}
_SHAPE = (
    "ENVELOPE_EMAIL_URL must look like smtp+tls://user:password@host:587 (STARTTLS), smtp+ssl://user:password@host:465 "
    "or smtp://host:25 (unencrypted). Percent-encode special characters in the password."
)


def from_url(url: str) -> dict[str, Any]:
    """No refusal quotes the URL, which holds a password."""
    try:
        parts = urlsplit(url.strip())
        port = parts.port
    except ValueError:
        raise ImproperlyConfigured(_SHAPE) from None
    # A "/", "?" or "#" in the password ends the host early, and leaves the rest here.
    if parts.scheme not in _USUAL_PORTS or not parts.hostname or parts.path.strip("/") or parts.query or parts.fragment:
        raise ImproperlyConfigured(_SHAPE)
    user, password = unquote(parts.username or ""), unquote(parts.password or "")
    if bool(user) != bool(password):
        raise ImproperlyConfigured("ENVELOPE_EMAIL_URL needs both a user and a password, or neither.")
    if not (user + password).isascii():  # smtplib cannot send them
        raise ImproperlyConfigured("The user and the password in ENVELOPE_EMAIL_URL must be ASCII, without accents.")
    return {
        "EMAIL_BACKEND": "django.core.mail.backends.smtp.EmailBackend",
        "EMAIL_HOST": parts.hostname,
        "EMAIL_PORT": port or _USUAL_PORTS[parts.scheme],
        "EMAIL_HOST_USER": user,
        "EMAIL_HOST_PASSWORD": password,
        "EMAIL_USE_TLS": parts.scheme == "smtp+tls",
        "EMAIL_USE_SSL": parts.scheme == "smtp+ssl",
        "EMAIL_TIMEOUT": 10,
    }
