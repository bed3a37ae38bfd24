"""The text and the picture of a task, on the teacher's page."""

import re
from http import HTTPStatus
from uuid import UUID

from django.db import transaction
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404
from django.utils.html import linebreaks
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from classroom.access import taught_assignment
from classroom.authoring.document import write
from classroom.authoring.input_types import ParagraphsInput
from classroom.models import Assignment
from classroom.pictures.faults import PictureError
from classroom.pictures.keeping import keep, with_picture
from classroom.pictures.reading import PICTURE_PX, accepts_picture, in_words, posted_picture, refusal
from classroom.tasks.document import Task
from classroom.tasks.texts import TEXT_LENGTH
from envelope.quota.refusal import NoRoomError
from envelope.web.live.actions import Action, Edit
from envelope.web.live.inputs import Data, Input
from envelope.web.markdown import as_html


def reads_alike(text: str) -> bool:
    """Whether Markdown leaves the text as it is typed."""
    one, other = as_html(text, teaching=True), linebreaks(text, autoescape=True) if text else ""
    return re.sub(r"\s", "", one) == re.sub(r"\s", "", other).replace("&#x27;", "'")


def _put_text(task: Data, text: str) -> None:
    """A text from before Markdown stays as typed if formatting would change it, until the teacher asks."""
    if not task["markdown"] and len(text) <= 2 * TEXT_LENGTH and reads_alike(task["text"]):
        task["markdown"] = not reads_alike(text)
    task["text"] = text


def _put_alt(task: Data, alt: str | None) -> None:
    task["picture"]["alt"] = alt or ""


def _format(edit: Edit) -> None:
    edit.data["task"]["markdown"], edit.focus = True, "f-task.text"


def _remove_picture(edit: Edit) -> None:
    del edit.data["task"]["picture"]
    edit.focus = "choose-picture"


TEXT_INPUTS = {
    "task.text": ParagraphsInput(_("Text for the students"), kind="text", put=_put_text),
    "task.alt": Input(
        _("What the picture shows"),
        kind="text",
        hint=_("For students who cannot see it."),
        get=lambda task: task["picture"]["alt"],
        put=_put_alt,
    ),
}
TEXT_ACTIONS: dict[str, Action] = {"format_text": _format, "remove_picture": _remove_picture}


def text_context(task: Task) -> Data:
    return {"stays_plain": not (task.markdown or reads_alike(task.text))}


@accepts_picture
@require_POST
def upload_picture(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    taught_assignment(request, assignment_id)
    try:
        decoded = posted_picture(request, PICTURE_PX)
        with transaction.atomic():
            locked = get_object_or_404(Assignment.objects.select_for_update(), pk=assignment_id)
            task = with_picture(locked.task, decoded, locked.task.picture.alt if locked.task.picture else "")
            if task != locked.task:
                keep(locked, task.picture, decoded.content)
                write(locked, task)
    except PictureError as error:
        return refusal(in_words(error.fault))
    except NoRoomError as error:
        return refusal(error.message, HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
    return JsonResponse({})
