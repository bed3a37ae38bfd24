from django import template

from envelope.accounts.models import User
from envelope.engine.document.limits import MEGABYTE
from envelope.quota.overview import Overview
from envelope.web.language import voice

register = template.Library()
_KILOBYTE = 1024


@register.simple_tag
def storage_of(user: User) -> Overview:
    return Overview.of(user)


@register.filter
def in_bytes(size: int) -> str:
    """Never in GB, so that it compares with the quota as it is stated."""
    if size < MEGABYTE:
        return f"{-(-size // _KILOBYTE)}\N{NO-BREAK SPACE}kB"
    return f"{voice().plain(round(size / MEGABYTE, 1))}\N{NO-BREAK SPACE}MB"
