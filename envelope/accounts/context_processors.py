from django.http import HttpRequest
from django.utils.functional import SimpleLazyObject

from envelope.accounts.identity import current_user


def visitor(request: HttpRequest) -> dict[str, object]:
    """`visitor` is the account or the guest, and is false when there is neither."""
    return {"visitor": SimpleLazyObject(lambda: current_user(request))}
