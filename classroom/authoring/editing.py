"""One request of the teacher's page: typed values first, then at most one action. See projects/live.py."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from zoneinfo import ZoneInfo

from django.core.exceptions import BadRequest
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext

from classroom.authoring.actions import actions_in
from classroom.authoring.document import Sheet, save
from classroom.authoring.inputs import inputs_in
from classroom.authoring.task_making import obstacle
from classroom.models import Assignment
from envelope.accounts.identity import current_user
from envelope.engine.document import InvalidProjectError, validate
from envelope.quota.refusal import NoRoomError
from envelope.web.language import voice
from envelope.web.live.inputs import InputTable
from envelope.web.live.protocol import Stamp, posted_under, query_of, view_of
from envelope.web.live.scope import Scope
from envelope.web.live.typed import apply_typed, data_of, put_back
from projects.live import GONE, MOVED, Edit
from projects.site.choosing import AWAITING
from projects.store import StaleEditError


@dataclass
class Editing:
    assignment: Assignment
    sheet: Sheet
    table: InputTable
    view: dict[str, str]  # what is open on the page; it is never stored
    typed: Mapping[str, str] = field(default_factory=dict)
    faults: dict[str, str] = field(default_factory=dict)
    focus: str = ""
    notice: str = ""
    edited: bool = False

    @classmethod
    def of(cls, assignment: Assignment, request: HttpRequest) -> "Editing":
        table = inputs_in(ZoneInfo(assignment.course.time_zone))
        return cls(assignment, Sheet.of(assignment), table, view_of(request, (AWAITING,)))

    @property
    def query(self) -> str:
        return query_of(self.view)

    @property
    def scope(self) -> Scope:
        return Scope(self.table, data_of(self.sheet), self.typed, self.faults)

    def receive(self, request: HttpRequest) -> None:
        """Raises StaleEditError."""
        stored, post, stamp = self.sheet, request.POST, Stamp.of(request.POST)
        self.typed = posted_under(post, "field.")
        self._type()
        self._put_back(posted_under(post, "entered."))
        if stamp.has_written(self.assignment):
            self.sheet = stored
            return
        if action := post.get("action"):
            self._act(action, request)
        self.edited = self.sheet != stored
        if (self.faults or self.edited) and not (stamp.knows(self.assignment) or post.get("overwrite")):
            raise StaleEditError
        if self.edited:
            try:
                self._save(stamp)
            except NoRoomError as error:
                self.sheet, self.edited, self.notice = stored, False, error.message
                self.faults = dict.fromkeys(self.typed, gettext("Not saved.")) | self.faults

    def _save(self, stamp: Stamp) -> None:
        try:
            self.assignment = save(self.assignment, self.sheet, stamp)
        except StaleEditError:
            # A request that timed out may be overtaken by its own repetition, which is no conflict.
            saved = Assignment.objects.select_related("course").filter(pk=self.assignment.pk).first()
            if not (saved and stamp.has_written(saved)):
                raise
            self.assignment, self.sheet = saved, Sheet.of(saved)

    def _type(self) -> None:
        sheet, self.faults = apply_typed(self.sheet, self.table, self.typed)
        if not _refusal(self.sheet, sheet):
            self.sheet = sheet
            return
        for name in [name for name in self.typed if name not in self.faults]:  # to find which one is at fault
            sheet, faults = apply_typed(self.sheet, self.table, {name: self.typed[name]})
            if fault := faults.get(name) or _refusal(self.sheet, sheet):
                self.faults[name] = fault
            else:
                self.sheet = sheet

    def _put_back(self, entered: Mapping[str, str]) -> None:
        """A refused input must not leave its first digits saved."""
        for name in entered.keys() & self.faults.keys():
            sheet = put_back(self.sheet, self.table, {name: entered[name]})
            if not _refusal(self.sheet, sheet):
                self.sheet = sheet

    def _act(self, action: str, request: HttpRequest) -> None:
        actions = actions_in(self.assignment.course)
        if action not in actions:
            raise BadRequest("Unknown action.")
        if action == "publish" and self.faults:
            self.notice = gettext("Correct the marked values before you publish.")
            return
        post = request.POST
        if post.get("overwrite") and "with.position" in post and not Stamp.of(post).knows(self.assignment):
            self.notice = gettext(MOVED)
            return
        edit = Edit(data_of(self.sheet), posted_under(post, "with."), current_user(request), dict(self.view))
        try:
            actions[action](edit)
            sheet = validate(Sheet, edit.data)
        except (LookupError, ValueError) as error:
            invalid = isinstance(error, InvalidProjectError) and error.faults[0].message(voice())
            self.notice = invalid or gettext(GONE)
            return
        self.notice = _refusal(self.sheet, sheet)
        if not self.notice:
            self.sheet, self.view, self.focus = sheet, edit.view, edit.focus


def _refusal(before: Sheet, after: Sheet) -> str:
    """Why students must not be given `after`, or nothing."""
    if not (after.published or after.practice_token):
        return ""
    opening = after.published > before.published or bool(after.practice_token) > bool(before.practice_token)
    deadlines = {after.deadline, *(each.deadline for each in after.extensions)}
    deadlines -= {before.deadline, *(each.deadline for each in before.extensions)}
    if after.published > before.published:
        deadlines.add(after.deadline)
    # A date half changed is saved too, and a moment in the past would show everyone the solution.
    if any(deadline and deadline < timezone.now() for deadline in deadlines):
        return gettext("The deadline is in the past. To end the work and show the solution, use “Release now”.")
    task = after.whole_task
    same_numbers = task.model_copy(update={"title": before.task.title, "text": before.task.text}) == before.whole_task
    return obstacle(task) if opening or not same_numbers else ""
