from typing import Any

from envelope.accounts.models import User
from projects.models import Project


def hand_over_projects(guest: User, user: User, **kwargs: Any) -> None:
    Project.objects.filter(owner=guest).update(owner=user)
