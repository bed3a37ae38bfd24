"""A teacher rewords or removes a comment of their own."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext
from django.views.decorators.http import require_POST

from classroom.access import member_of, taught_work
from classroom.models import Member, Work
from classroom.semester import reviewing
from classroom.semester.finding import overview_address
from classroom.semester.forms import RewordingForm
from classroom.works import locked_work
from envelope.web.text import is_count


@require_POST
def change_comment(request: HttpRequest, work_id: UUID, comment_id: int) -> HttpResponse:
    work, form = taught_work(request, work_id), RewordingForm(request.POST)
    if not work.assignment.is_semester:
        raise Http404
    if not form.is_valid():
        messages.error(request, " ".join(str(error) for errors in form.errors.values() for error in errors))
    elif warning := _change(work, member_of(request, work.assignment.course_id), comment_id, form.cleaned_data):
        messages.warning(request, warning)
    page = [request.POST.get(name, "") for name in ("number", "place")]
    if all(map(is_count, page)):
        return redirect("classroom:project_part", work.pk, *page)
    return redirect(overview_address(work, teaching=True))


@transaction.atomic
def _change(work: Work, author: Member, comment_id: int, sent: dict[str, Any]) -> str:
    """Returns a warning where another tab came first. What was typed is then kept all the same."""
    work, text = locked_work(work), "" if sent["remove"] else sent["text"]
    comment = work.project_comments.filter(pk=comment_id, author=author).first()
    if comment and comment.text in (sent["was"], text):
        reviewing.reword(work, comment, text)
        return ""
    if not text:
        return gettext("The comment was changed elsewhere meanwhile, so it was not removed.") if comment else ""
    reviewing.add_comment(work, author, text, reviewing.latest_number(work), sent["part"], sent["part_title"])
    return gettext("The comment was changed elsewhere meanwhile, so this wording was added as a new one.")
