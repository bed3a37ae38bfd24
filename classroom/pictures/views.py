"""Pictures for those who may see them."""

from uuid import UUID

from django.db.models import Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.views.decorators.http import require_safe

from classroom import access
from classroom.models import Assignment, Photo, Picture, Work
from classroom.pictures.faults import content_type
from envelope.accounts.identity import current_user


@require_safe
def picture(request: HttpRequest, digest: str) -> HttpResponse:
    """For the teachers, and for whoever has a variant or a semester project. Only the task's page tells the digest."""
    if (user := current_user(request)) is None:
        raise Http404
    own = Work.objects.filter(Q(member__in=access.memberships(request)) | Q(visitor=user)).values("assignment")
    may_see = Q(assignment__course__in=access.taught_courses(request)) | Q(assignment__in=own)
    projects = Assignment.objects.filter(course__members__in=access.memberships(request), data__kind="semester")
    may_see |= Q(assignment__in=projects.filter(published=True).exclude(opens_at__gt=timezone.now()))
    if (found := Picture.objects.filter(may_see, digest=digest).first()) is None:
        raise Http404
    return _shown(bytes(found.content))


@require_safe
def photo(request: HttpRequest, photo_id: UUID) -> HttpResponse:
    own = Q(work__member__in=access.memberships(request))
    photos = Photo.objects.filter(own | Q(work__assignment__course__in=access.taught_courses(request)))
    return _shown(bytes(get_object_or_404(photos, pk=photo_id).content))


def _shown(content: bytes) -> HttpResponse:
    return HttpResponse(content, content_type=content_type(content))
