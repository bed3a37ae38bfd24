"""The uploads and material choices that a user holds: their download, their hand-over and their room."""

from typing import Any

from django.db.models import Q

from envelope.accounts.holdings import File, Holding, listing
from envelope.accounts.models import User
from envelope.jobs.models import Content, Job
from envelope.quota import shares
from envelope.quota.shares import Heading, Share
from projects.exchange.ifc.job import GROUP_PREFIX, uploads_of
from projects.exchange.models import MaterialChoice


def _files(user: User) -> list[File]:
    choices = MaterialChoice.objects.filter(owner=user).order_by("name")
    return listing("ifc-choices.json", choices.values("name", "pick", "conductivity"))


def hand_over_imports(guest: User, user: User, **kwargs: Any) -> None:
    """Where both have chosen for one material, the guest's choice is the later one."""
    chosen = MaterialChoice.objects.filter(owner=guest)
    MaterialChoice.objects.filter(owner=user, name__in=chosen.values("name")).delete()
    chosen.update(owner=user)
    uploads_of(guest).update(owner=user)


def register_quota() -> None:
    """An IFC model takes room while it waits to be read, and what was read from it until it expires."""
    shares.count(
        Share(Job, lambda user_id: Q(owner=user_id, group__startswith=GROUP_PREFIX), Heading.UPLOADS),
        Share(Content, lambda user_id: Q(job__owner=user_id, job__group__startswith=GROUP_PREFIX), Heading.UPLOADS),
        Share(MaterialChoice, shares.owned_through("owner"), Heading.UPLOADS),
    )
    shares.offer_to_discard(Heading.UPLOADS, lambda user: uploads_of(user).delete())
    shares.offer_to_discard(Heading.UPLOADS, lambda user: MaterialChoice.objects.filter(owner=user).delete())


HOLDING = Holding((MaterialChoice,), _files)
