"""A student adds a photographed page to their draft, or takes one out. Those handed in stay."""

from collections.abc import Iterator
from http import HTTPStatus
from uuid import UUID

from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext
from django.views.decorators.http import require_POST

from classroom import access, standing_wording
from classroom.models import Work
from classroom.pictures.faults import Decoded, PictureError, content_type
from classroom.pictures.reading import PHOTO_PX, accepts_picture, in_words, posted_picture, refusal
from classroom.standing import standing_of
from classroom.works import locked_work
from envelope.quota.refusal import NoRoomError

MOST_PAGES = 5


@accepts_picture
@require_POST
def change(request: HttpRequest, work_id: UUID) -> HttpResponse:
    work, key, removed = access.own_work(request, work_id), request.POST.get("question", ""), request.POST.get("remove")
    if work.member_id is None or not standing_of(work).opened:
        raise Http404
    try:
        # Asked before the slow reading, and again once nothing else can change the work.
        reason = _obstacle(work, request)
        decoded = None if reason or removed else posted_picture(request, PHOTO_PX)
        with transaction.atomic():
            locked = locked_work(work)
            if reason := reason or _obstacle(locked, request):
                return refusal(reason)
            pages = _change(locked, key, decoded, removed)
    except PictureError as error:
        return refusal(in_words(error.fault))
    except NoRoomError as error:
        return refusal(error.message, HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
    html = render_to_string("classroom/questions/pages.html", {"pages": pages, "removable": True})
    return JsonResponse({"html": html, "value": " ".join(pages)})


def _obstacle(work: Work, request: HttpRequest) -> str:
    key = request.POST.get("question", "")
    is_asked = any(question.key == key and question.kind == "photo" for question in work.task.asked)
    if not is_asked or request.POST.get("numbers", str(len(work.former))) != str(len(work.former)):
        return gettext("This page is out of date. Reload it.")
    if closed := standing_wording.why_closed(standing_of(work)):
        return closed
    if not request.POST.get("remove") and len(work.draft.get(key, "").split()) >= MOST_PAGES:
        return gettext("An answer can have at most %(limit)s pages. Remove one first.") % {"limit": MOST_PAGES}
    return ""


def _change(locked: Work, key: str, added: Decoded | None, removed: str | None) -> list[str]:
    pages = [each for each in locked.draft.get(key, "").split() if each != removed]
    if added:
        photo, _is_new = locked.photos.get_or_create(digest=added.digest, defaults={"content": added.content})
        pages = list(dict.fromkeys([*pages, str(photo.pk)]))
    locked.draft |= {key: " ".join(pages)}
    locked.save(update_fields=["draft"])
    _discard_unused(locked)
    return pages


def _discard_unused(work: Work) -> None:
    sheets = [work.draft, *(each["draft"] for each in work.former), *work.submissions.values_list("answers", flat=True)]
    named = {word for sheet in sheets for answer in sheet.values() for word in str(answer).split()}
    unused = [pk for pk in work.photos.values_list("pk", flat=True) if str(pk) not in named]
    work.photos.filter(pk__in=unused).only("pk").delete()


def photo_files(work: Work) -> Iterator[tuple[str, bytes]]:
    """Named as the answers name them."""
    for photo in work.photos.iterator(chunk_size=MOST_PAGES):
        content = bytes(photo.content)
        yield f"{photo.pk}.{content_type(content).removeprefix('image/')}", content
