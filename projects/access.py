"""Who may read and change a project. To anyone else it does not exist."""

from uuid import UUID

from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from envelope.accounts.identity import current_user
from projects.models import Part, Project


def owned_project(request: HttpRequest, project_id: UUID, *, deleted: bool = False) -> Project:
    user = current_user(request)
    if user is None:
        raise Http404
    return get_object_or_404(Project, pk=project_id, owner=user, deleted_at__isnull=not deleted)


def editable_project(request: HttpRequest, project_id: UUID) -> Project:
    return owned_project(request, project_id)


def readable_project(request: HttpRequest, project_id: UUID) -> Project:
    return owned_project(request, project_id)


def assembly_part(project: Project, part_id: int, *, deleted: bool = False) -> Part:
    return get_object_or_404(project.parts, pk=part_id, kind=Part.Kind.ASSEMBLY, deleted=deleted)
