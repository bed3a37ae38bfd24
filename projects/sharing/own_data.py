"""A project that others edit outlives its owner: it passes to the editor who joined first."""

from collections.abc import Iterator
from typing import Any
from uuid import UUID

from django.utils.translation import gettext

from envelope.accounts.holdings import File, Holding, listing
from envelope.accounts.models import User
from envelope.quota.admission import count_anew
from projects.access import is_editor, is_owner
from projects.models import Project
from projects.sharing.models import Editor, FormerEditor, Invitation, Link


def passed_on(owner: User) -> dict[UUID, Editor]:
    """The heir of each project that has one."""
    projects = Project.objects.filter(is_owner(owner), deleted_at=None)
    editors = Editor.objects.filter(project__in=projects, user__is_active=True).select_related("project", "user")
    return {editor.project_id: editor for editor in editors.order_by("-pk")}


def _files(user: User) -> list[File]:
    return listing("shared-with-me.json", Project.objects.filter(is_editor(user)).values("id", "name"))


def _consequences(user: User) -> Iterator[str]:
    for heir in passed_on(user).values():
        sentence = gettext("The project “%(name)s” passes to %(editor)s, who edits it with you.")
        yield sentence % {"name": heir.project, "editor": heir.user}
    if count := Project.objects.filter(is_editor(user)).count():
        yield gettext("Projects shared with you (%(count)s) stay with their owners.") % {"count": count}


def _release(user: User) -> None:
    for project_id, heir in passed_on(user).items():
        Project.objects.filter(pk=project_id).update(owner=heir.user)
        count_anew(heir.user)
        heir.delete()
        # The new owner has not seen who was given these.
        Link.objects.filter(project=project_id).delete()
        Invitation.objects.filter(project=project_id).delete()


def drop_new_owner_from_editors(guest: User, user: User, **kwargs: Any) -> None:
    """The account may have been invited to a project that it now takes over."""
    for model in (Editor, FormerEditor):
        model.objects.filter(user=user, project__owner__in=[guest, user]).delete()


HOLDING = Holding((Editor, FormerEditor), _files, _consequences, _release)
