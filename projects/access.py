"""Who may read and change a project. To anyone else it does not exist.

Each rule is a condition on projects, so one query both finds a project and checks it. A link's reader has no
access here: `sharing.tokens.by_link` serves them, at other addresses. No rule matches a project that a
policy confines, so only a view that asks for `confined_or_editable_project` ever reaches one.
"""

from collections.abc import Callable
from uuid import UUID

from django.db.models import Q
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from envelope.accounts.identity import current_user
from envelope.accounts.models import User
from envelope.accounts.rate_limits import RateLimit
from envelope.web.dead_ends import AccessEndedError
from projects.models import Part, Project
from projects.policy import Confinement, policy_of

# Started, copied or opened from a file.
NEW_PROJECTS = RateLimit("projects", most=1200, minutes=10)


def is_owner(user: User) -> Q:
    return Q(owner=user, policy="")


def is_editor(user: User) -> Q:
    """A deleted project is its owner's alone."""
    return Q(pk__in=Project.objects.filter(editors__user=user).values("pk"), deleted_at=None, policy="")


def may_edit(user: User) -> Q:
    return is_owner(user) | is_editor(user)


def may_read(user: User) -> Q:
    return may_edit(user)


def owned_project(request: HttpRequest, project_id: UUID, *, deleted: bool = False) -> Project:
    return _project(request, project_id, is_owner, deleted=deleted)


def editable_project(request: HttpRequest, project_id: UUID) -> Project:
    return _project(request, project_id, may_edit)


def confined_or_editable_project(request: HttpRequest, project_id: UUID) -> Project:
    project = _project(request, project_id, lambda user: may_edit(user) | Q(owner=user))
    policy = policy_of(project)
    if isinstance(policy, Confinement) and not policy.admits(request):
        raise Http404
    return project


def readable_project(request: HttpRequest, project_id: UUID) -> Project:
    return _project(request, project_id, may_read)


def assembly_part(project: Project, part_id: int, *, deleted: bool = False) -> Part:
    return get_object_or_404(project.parts, pk=part_id, kind=Part.Kind.ASSEMBLY, deleted=deleted)


def detail_part(project: Project, part_id: int, *, deleted: bool = False) -> Part:
    return get_object_or_404(project.parts, pk=part_id, kind=Part.Kind.DETAIL, deleted=deleted)


def _project(request: HttpRequest, project_id: UUID, rule: Callable[[User], Q], *, deleted: bool = False) -> Project:
    user = current_user(request)
    if user is None:
        raise Http404
    try:
        return Project.objects.get(rule(user), pk=project_id, deleted_at__isnull=not deleted)
    except Project.DoesNotExist:
        if Project.objects.filter(pk=project_id, former_editors__user=user).exists():
            raise AccessEndedError("projects/sharing/removed.html") from None
        raise Http404 from None
