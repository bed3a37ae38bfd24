"""A user's office and revisions: their download, their deletion and their hand-over. Revisions follow their project."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext

from envelope.accounts.holdings import File, Holding, as_json
from envelope.accounts.models import User
from projects.access import is_owner
from projects.models import Project
from projects.sharing.own_data import passed_on
from reports.models import Office, Revision, letterhead_of

_LISTED = ("number", "issued_on", "reason", "style", "language")


def _files(user: User) -> Iterator[File]:
    letterhead = letterhead_of(user.pk)
    if any((texts := letterhead.model_dump(exclude={"logo"})).values()):
        yield ("office", "office.json"), as_json(texts)
    if letterhead.logo:
        yield ("office", "logo.png"), letterhead.logo
    for project in Project.objects.filter(is_owner(user), revisions__number=1):
        # Two projects may have one name.
        folder = ("revisions", f"{str(project)[:80]} {project.pk.hex[:8]}")
        revisions = project.revisions.order_by("number")
        yield (*folder, "revisions.json"), as_json(list(revisions.values(*_LISTED)))
        for number, file, pdf in revisions.values_list("number", "file", "pdf").iterator(chunk_size=1):
            yield (*folder, f"{number}.pdf"), bytes(pdf)
            yield (*folder, f"{number}.envelope.json"), bytes(file)


def _consequences(user: User) -> Iterator[str]:
    if Office.objects.filter(owner=user).exists():
        yield gettext("Your office’s profile is deleted.")
    if count := Revision.objects.filter(project__owner=user).exclude(project__in=passed_on(user)).count():
        yield gettext("The issued revisions of your projects (%(count)s) are deleted.") % {"count": count}


def hand_over_office(guest: User, user: User, **kwargs: Any) -> None:
    """An account that has a profile keeps it, since a mix of two offices would be neither."""
    if not Office.objects.filter(owner=user).exists():
        Office.objects.filter(owner=guest).update(owner=user)


HOLDING = Holding((Office,), _files, _consequences)
