"""The projects and rule sets that a user holds: their download, their deletion and their hand-over."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext

from envelope.accounts.holdings import File, Holding, listing
from envelope.accounts.models import User
from envelope.engine.document import dump
from projects import store
from projects.access import is_owner
from projects.models import KeptRuleSet, Project
from projects.rule_sets.kept_sets import KeptSets
from projects.sharing.own_data import passed_on


def _files(user: User) -> Iterator[File]:
    """A confined project is left to the app that confines it."""
    for project in Project.objects.filter(is_owner(user)):
        folders = ("projects", "deleted") if project.deleted_at else ("projects",)
        yield (*folders, f"{project}.envelope.json"), dump(store.document_of(project))
    kept = KeptRuleSet.objects.filter(owner=user, deleted=False)
    yield from listing("rule-sets.json", kept.values_list("data", flat=True))


def _consequences(user: User) -> Iterator[str]:
    if count := Project.objects.filter(is_owner(user)).exclude(pk__in=passed_on(user)).count():
        yield gettext("Your projects (%(count)s) are deleted, and links to them stop working.") % {"count": count}
    if count := KeptRuleSet.objects.filter(owner=user, deleted=False).count():
        yield gettext("Your rule sets (%(count)s) are deleted.") % {"count": count}


def hand_over_projects(guest: User, user: User, **kwargs: Any) -> None:
    """Rule sets come along."""
    Project.objects.filter(owner=guest).update(owner=user)
    for kept in KeptSets(guest).sets():
        KeptSets(user).take(kept)


HOLDING = Holding((Project, KeptRuleSet), _files, _consequences)
