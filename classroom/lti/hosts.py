"""Which hosts the server may call. A host is approved with its scheme and port."""

import re

from classroom.models import LtiHost, LtiPlatform

# Narrow on purpose: an address that two parsers could read differently, such as one with a user or a backslash, fails.
_ADDRESS = re.compile(
    r"(?P<scheme>https?)://(?P<name>[a-z0-9](?:[a-z0-9.-]{0,200}[a-z0-9])?)(?::(?P<port>[1-9][0-9]{0,4}))?"
    r"(?:[/?][!\"$-\[\]-~]*)?",
    re.IGNORECASE | re.ASCII,
)
_USUAL_PORTS = {"http": "80", "https": "443"}


def origin_of(address: str) -> str:
    """`scheme://name[:port]`, or nothing for what is no plain web address."""
    found = _ADDRESS.fullmatch(address)
    if found is None:
        return ""
    scheme, port = found["scheme"].lower(), found["port"]
    return f"{scheme}://{found['name'].lower()}" + (f":{port}" if port not in {None, _USUAL_PORTS[scheme]} else "")


def is_approved(address: str) -> bool:
    origin = origin_of(address)
    return bool(origin) and LtiHost.objects.filter(origin=origin).exists()


def unapproved_origins(platform: LtiPlatform) -> list[str]:
    """The sign-in address counts too, or a registration would send browsers anywhere."""
    needed = {origin_of(address) for address in (platform.keyset_url, platform.token_url, platform.auth_url)}
    return sorted(needed - set(LtiHost.objects.filter(origin__in=needed).values_list("origin", flat=True)))


def own_origins(platform: LtiPlatform) -> list[str]:
    """Where the platform's pages are: they may frame a launch, and take the reply to a deep-linking request."""
    return sorted({origin_of(platform.issuer), origin_of(platform.auth_url)} - {""})
