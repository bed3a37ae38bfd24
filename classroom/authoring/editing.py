"""An assignment as the document of the teacher's live form."""

from dataclasses import dataclass
from functools import partial
from zoneinfo import ZoneInfo

from django.utils import timezone
from django.utils.translation import gettext

from classroom.authoring.actions import actions_in
from classroom.authoring.document import AssignmentDocument, save
from classroom.authoring.inputs import inputs_in
from classroom.authoring.own_questions.actions import NAMES_OPEN, QUESTION_ACTIONS, about_removal
from classroom.authoring.own_questions.checks import unfinished
from classroom.authoring.own_questions.inputs import QUESTION_INPUTS
from classroom.authoring.task_making import obstacle
from classroom.authoring.task_text import TEXT_ACTIONS, TEXT_INPUTS
from classroom.models import Assignment
from envelope.engine.document import InvalidProjectError
from envelope.web.live.actions import Action, Edit
from envelope.web.live.form import LiveForm
from envelope.web.live.protocol import Post
from envelope.web.live.stored import StaleEditError, StoredDocument
from projects.site.choosing import AWAITING


def form_of(assignment: Assignment) -> LiveForm[AssignmentDocument]:
    course, edition = assignment.course, assignment.task.settings.edition
    offered = actions_in(course) | TEXT_ACTIONS | QUESTION_ACTIONS
    actions: dict[str, Action] = {name: partial(_act, name, action) for name, action in offered.items()}
    inputs = {**inputs_in(ZoneInfo(course.time_zone), edition), **TEXT_INPUTS, **QUESTION_INPUTS}
    return LiveForm(
        inputs,
        actions,
        view_keys=(AWAITING, NAMES_OPEN),
        ask=lambda before, after: about_removal(before.task, after.task),
    )


@dataclass
class StoredAssignment(StoredDocument[AssignmentDocument]):
    """Saving replaces `assignment`."""

    assignment: Assignment
    _loaded: AssignmentDocument | None = None

    @property
    def row(self) -> Assignment:
        return self.assignment

    def load(self) -> AssignmentDocument:
        self._loaded = AssignmentDocument.of(self.assignment)
        return self._loaded

    def check(self, before: AssignmentDocument, after: AssignmentDocument, /) -> None:
        if self.assignment.timed_test_id and (reason := _refusal_in_test(before, after)):
            raise _refused(reason)
        if reason := _refusal(before, after):
            raise _refused(reason)

    def save(self, document: AssignmentDocument, post: Post, _accepted: list[str], /) -> None:
        if document != self._loaded:
            self.assignment = save(self.assignment, document, post.stamp)

    def refresh(self) -> None:
        saved = Assignment.objects.select_related("course").filter(pk=self.assignment.pk).first()
        if saved is None:
            raise StaleEditError
        self.assignment = saved


def _act(name: str, action: Action, edit: Edit) -> None:
    if name == "publish" and edit.has_faults:
        raise _refused(gettext("Correct the marked values before you publish."))
    try:
        action(edit)
    except InvalidProjectError:
        raise
    except ValueError as error:  # its arguments name something that it cannot work on
        raise LookupError(name) from error


def _refused(worded: str) -> InvalidProjectError:
    return InvalidProjectError.because("%(reason)s", reason=worded)


def _refusal_in_test(before: AssignmentDocument, after: AssignmentDocument) -> str:
    if after.task.kind != "calculate":
        return gettext("A test takes only tasks to calculate.")
    of_the_test = ("published", "released", "opens_at", "deadline", "extensions", "practice_token", "copy_token")
    if any(getattr(before, name) != getattr(after, name) for name in of_the_test):
        return gettext("This task is part of a test, which decides who sees it and when.")
    return ""


def _refusal(before: AssignmentDocument, after: AssignmentDocument) -> str:
    """Why students must not be given `after`, or nothing."""
    if before.task.kind == "semester" and (after.task.kind != "semester" or after.practice_token or after.released):
        return gettext("A semester project has no build-up, practice or solution.")
    if not (after.published or after.practice_token):
        return ""
    opening = after.published > before.published or bool(after.practice_token) > bool(before.practice_token)
    deadlines = {after.deadline, *(each.deadline for each in after.extensions)}
    deadlines -= {before.deadline, *(each.deadline for each in before.extensions)}
    if after.published > before.published:
        deadlines.add(after.deadline)
    # A date half changed is saved too, and a moment in the past would show everyone the solution.
    if any(deadline and deadline < timezone.now() for deadline in deadlines):
        if after.task.kind == "semester":
            return gettext("That time has passed.")
        return gettext("The deadline is in the past. To end the work and show the solution, use “Release now”.")
    task = after.whole_task
    if after.published > before.published and (reason := unfinished(task)):
        return reason
    words = {name: getattr(before.task, name) for name in ("title", "text", "markdown", "picture")}
    same_numbers = task.model_copy(update=words) == before.whole_task
    return obstacle(task) if opening or not same_numbers else ""
