from typing import Any

from envelope.accounts.models import User
from projects.models import Project
from projects.rule_sets.shelf import Shelf


def hand_over_projects(guest: User, user: User, **kwargs: Any) -> None:
    """Rule sets come along."""
    Project.objects.filter(owner=guest).update(owner=user)
    for kept in Shelf(guest).sets():
        Shelf(user).take(kept)
