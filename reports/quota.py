"""What the office's profile and issued revisions take of a user's storage."""

from collections.abc import Iterator

from django.db.models import Case, F, Sum, Value, When
from django.urls import reverse
from django.utils.translation import gettext

from envelope.accounts.models import User
from envelope.quota import shares
from envelope.quota.shares import Heading, Item, Share, owned_through
from envelope.quota.sizes import ROW_BYTES
from projects.access import is_owner
from projects.models import Project
from reports.models import Office, Revision

_MOST_NAMED = 10


def register() -> None:
    in_bin = When(project__deleted_at__isnull=False, then=Value(Heading.BIN.value))
    heading = Case(in_bin, default=Value(Heading.REVISIONS.value))
    shares.count(
        Share(Office, owned_through("owner"), Heading.OFFICE),
        Share(Revision, owned_through("project__owner"), heading, size_column="size"),
    )
    shares.largest.append(_largest)


def _largest(user: User) -> Iterator[Item]:
    projects = Project.objects.filter(is_owner(user), deleted_at=None)
    sized = projects.annotate(total=Sum(F("revisions__size") + ROW_BYTES)).filter(total__gt=0)
    for project in sized.order_by("-total")[:_MOST_NAMED]:
        name = f"{project} – {gettext('Issued revisions')}"
        yield Item(name, reverse("reports:revisions", args=[project.pk]), project.total)
