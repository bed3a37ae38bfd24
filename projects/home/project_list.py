"""The list of projects, and what is done to a project as a whole."""

from uuid import UUID

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.views.decorators.http import require_POST, require_safe

from envelope.accounts.identity import current_user, ensure_user
from envelope.accounts.models import User
from envelope.engine.document import Settings
from projects import store
from projects.access import NEW_PROJECTS, editable_project, may_read, owned_project, readable_project
from projects.models import Part, Project
from projects.quick_edits import copy_name, deleted_or_not, refusal_as_message, renamed

PROJECTS_A_PAGE = 50


def projects_of(user: User | None) -> QuerySet[Project]:
    """Own ones, deleted too, and shared ones: the last changed first, each with its `assembly_count`."""
    reached = Project.objects.filter(may_read(user)).select_related("owner") if user else Project.objects.none()
    assemblies = Count("parts", filter=Q(parts__kind=Part.Kind.ASSEMBLY, parts__deleted=False))
    return reached.annotate(assembly_count=assemblies).order_by("-updated_at", "pk")


def copy_for(user: User, project: Project) -> Project:
    name = copy_name(str(project), set(user.projects.filter(deleted_at=None).values_list("name", flat=True)))
    source = store.document_of(project).model_copy(update={"name": name})
    return store.create_project(user, source)


@require_safe
def project_list(request: HttpRequest) -> HttpResponse:
    projects = projects_of(current_user(request))
    deleted = list(projects.exclude(deleted_at=None).order_by("-deleted_at"))
    context = {
        "page": Paginator(projects.filter(deleted_at=None), PROJECTS_A_PAGE).get_page(request.GET.get("page")),
        "deleted": deleted,
        "just_deleted": next((project for project in deleted if str(project.pk) == request.GET.get("deleted")), None),
    }
    return render(request, "projects/list.html", context)


@require_POST
def rename(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = editable_project(request, project_id)
    part = store.settings_part(project)
    with refusal_as_message(request):
        settings = renamed(Settings.model_validate(part.data), request.POST.get("name", ""))
        store.commit(project, [store.Change(part, settings)], "rename")
    return redirect("projects:list" if request.POST.get("back") == "list" else project)


@require_POST
def duplicate(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = readable_project(request, project_id)
    NEW_PROJECTS.enforce(request)
    return redirect(copy_for(ensure_user(request), project))


@require_POST
def delete(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = deleted_or_not(owned_project, request, project_id)
    project.deleted_at = timezone.now()
    project.save(update_fields=["deleted_at"])
    return redirect(reverse("projects:list", query={"deleted": str(project.pk)}))


@require_POST
def restore(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = deleted_or_not(owned_project, request, project_id)
    project.deleted_at = None
    project.save(update_fields=["deleted_at"])
    messages.success(request, gettext("“%(name)s” was restored.") % {"name": project})
    return redirect("projects:list")


@require_POST
def purge(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = owned_project(request, project_id, deleted=True)
    project.delete()
    messages.success(request, gettext("“%(name)s” was deleted for good.") % {"name": project})
    return redirect("projects:list")


@require_POST
def empty_bin(request: HttpRequest) -> HttpResponse:
    if user := current_user(request):
        store.empty_bin(user)
        messages.success(request, gettext("The bin was emptied."))
    return redirect("projects:list")
