from django.conf import settings
from django.http import HttpRequest
from django.utils.functional import SimpleLazyObject

from envelope.accounts.adapter import sign_up_is_open
from envelope.accounts.identity import current_user


def visitor(request: HttpRequest) -> dict[str, object]:
    """`visitor` is the account or the guest, and is false when there is neither."""
    return {
        "visitor": SimpleLazyObject(lambda: current_user(request)),
        "sign_up_is_open": sign_up_is_open(),
        "guest_days": settings.GUEST_DAYS,
    }
