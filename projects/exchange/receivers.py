from typing import Any

from envelope.accounts.models import User
from projects.exchange.ifc.job import uploads_of
from projects.exchange.models import MaterialChoice


def hand_over_imports(guest: User, user: User, **kwargs: Any) -> None:
    """Where both have chosen for one material, the guest's choice is the later one."""
    chosen = MaterialChoice.objects.filter(owner=guest)
    MaterialChoice.objects.filter(owner=user, name__in=chosen.values("name")).delete()
    chosen.update(owner=user)
    uploads_of(guest).update(owner=user)
