"""Into the editor, and back to the assignment with the changes or without them."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext
from django.views.decorators.http import require_POST, require_safe

from classroom.access import taught_exercise
from classroom.authoring.build_up import attached, drafts
from envelope.accounts.identity import ensure_user
from envelope.engine.document import InvalidProjectError
from envelope.web.language import voice
from envelope.web.live.stored import StaleEditError
from projects.quick_edits import refusal_as_message


@require_safe
def edit(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment = taught_exercise(request, assignment_id)
    if not drafts.has_layers(assignment):
        messages.info(request, gettext("This assignment has no layers. All that it has is set on this page."))
        return redirect(assignment)
    with refusal_as_message(request):
        return redirect(drafts.opened(assignment, ensure_user(request)).part)
    return redirect(assignment)


@require_POST
def save(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment = taught_exercise(request, assignment_id)
    draft = drafts.draft_of(assignment, ensure_user(request))
    if draft is None or not draft.is_unsaved:
        return redirect(assignment)
    try:
        is_agreed = request.POST.get("overrules") == draft.overtaken_by or not draft.merge().clashes
        if not is_agreed or request.POST.get("revision") != str(draft.part.revision):
            raise StaleEditError
        task = draft.save()
    except StaleEditError:
        reason = gettext(
            "The build-up was changed meanwhile, in another tab or by someone else. Check it and save again."
        )
    except InvalidProjectError as error:
        reason = error.faults[0].message(voice())
    else:
        messages.success(request, gettext("The build-up was saved. Check the steps and the students’ own numbers."))
        if lost := "; ".join(attached.losses(assignment.task, task)):
            text = gettext(
                "This went with the change: %(lost)s. To get it back, undo the change in the editor and save."
            )
            messages.warning(request, text % {"lost": lost})
        return redirect(assignment)
    messages.error(request, f"{gettext('The assignment stays as it was, and your draft is kept.')} {reason}")
    return redirect(draft.part)


@require_POST
def discard(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    assignment = taught_exercise(request, assignment_id)
    if (draft := drafts.draft_of(assignment, ensure_user(request))) and draft.is_unsaved:
        with refusal_as_message(request):
            draft.discard()
            messages.success(request, gettext("Your changes were discarded. Undo in the editor brings them back."))
    return redirect(assignment)
