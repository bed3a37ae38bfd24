"""One request of a live form on one part: typed values first, then at most one action.

The other end is static/js/live-form.js.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import wraps
from http import HTTPStatus
from typing import Concatenate, Generic, ParamSpec, TypeVar

from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.http import urlencode

from envelope.accounts.identity import current_user
from envelope.accounts.models import User
from envelope.engine.document import Assembly, InvalidProjectError, validate
from envelope.engine.document.base import Node
from envelope.voice import gettext_noop
from envelope.web.forms import page_with_form
from envelope.web.language import voice
from envelope.web.live.fields import Data, FieldTable
from envelope.web.live.paths import find
from envelope.web.live.scope import Scope
from envelope.web.live.typed import apply_typed, data_of
from envelope.web.text import one_line
from envelope.web.turns import in_turn
from projects import history, store
from projects.models import Part, Project
from projects.policy import Policy, policy_of

NodeT = TypeVar("NodeT", bound=Node)
P = ParamSpec("P")

GONE = gettext_noop("That is no longer there, so nothing was changed.")


@dataclass
class Edit:
    """What an action works on. It changes `data`, and may say where the user goes next."""

    data: Data
    arguments: Mapping[str, str]
    user: User | None
    view: dict[str, str]
    focus: str = ""

    @property
    def path(self) -> str:
        return self.arguments["path"]

    def target(self) -> Data:
        """The object that the action's `path` names."""
        found = find(self.data, self.path).value
        if not isinstance(found, dict):
            raise LookupError(self.path)
        return found


Action = Callable[[Edit], None]


@dataclass
class LiveState(Generic[NodeT]):
    """A part after the request, with all that its form needs to draw itself."""

    part: Part
    document: NodeT
    table: FieldTable
    view: dict[str, str]  # what is open on the page; it is never stored
    typed: Mapping[str, str] = field(default_factory=dict)
    faults: Mapping[str, str] = field(default_factory=dict)
    focus: str = ""
    notice: str = ""
    edited: bool = False
    moves: str = ""  # which of undo and redo are possible after a POST

    @property
    def scope(self) -> Scope:
        return Scope(self.table, data_of(self.document), self.typed, self.faults)

    @property
    def query(self) -> str:
        return urlencode({key: value for key, value in self.view.items() if value})


@dataclass(frozen=True)
class LiveForm(Generic[NodeT]):
    model: type[NodeT]
    table: FieldTable
    actions: Mapping[str, Action]
    view_keys: tuple[str, ...] = ()

    def handle(self, request: HttpRequest, project: Project, part: Part) -> LiveState[NodeT]:
        """Show the part, after saving what a POST brings. Raises StaleEditError."""
        posted = request.method == "POST"
        shown = posted_under(request.POST, "view.") if posted else request.GET.dict()
        view = {key: one_line(shown.get(key, "")) for key in self.view_keys}
        state = LiveState(part, self.model.model_validate(part.data), self.table, view)
        if posted:
            self._save(request, project, state)
            state.moves = "undo" if state.edited else _moves(project)
        return state

    def _save(self, request: HttpRequest, project: Project, state: LiveState[NodeT]) -> None:
        part, stored, post = state.part, state.document, request.POST
        writer = store.Writer(one_line(post.get("tab", ""))[:40], posted_count(post, "sequence"))
        state.typed = posted_under(post, "field.")
        policy = policy_of(project)
        typed_in, state.faults = self._type(stored, state.typed, policy)
        if _has_written(writer, part):
            return
        state.document = typed_in
        action = post.get("action", "")
        if action:
            self._act(action, request, state, policy)
        state.edited = state.document != stored
        touched = state.faults or state.edited
        if touched and not _knows(post, part) and not post.get("overwrite"):
            raise store.StaleEditError
        fields = "" if action else " ".join(sorted(state.typed.keys() - state.faults.keys()))
        try:
            store.commit(project, [store.Change(part, state.document)], action or "type", fields=fields, writer=writer)
        except store.StaleEditError:
            # A request that timed out may be overtaken by its own repetition, which is no conflict.
            part.refresh_from_db()
            if not _has_written(writer, part):
                raise
            state.document = self.model.model_validate(part.data)
        except InvalidProjectError as error:
            state.document, state.edited, state.notice = stored, False, error.faults[0].message(voice())

    def _type(self, document: NodeT, typed: Mapping[str, str], policy: Policy) -> tuple[NodeT, dict[str, str]]:
        """Under a policy the values go in one by one, so that its refusal stands beside the field that caused it."""
        if not policy.confined:
            return apply_typed(document, self.table, typed)
        faults: dict[str, str] = {}
        for name, text in typed.items():
            changed, fault = apply_typed(document, self.table, {name: text})
            try:
                document = _permitted(policy, document, changed)
            except InvalidProjectError as error:
                fault = {name: error.faults[0].message(voice())}
            faults |= fault
        return document, faults

    def _act(self, action: str, request: HttpRequest, state: LiveState[NodeT], policy: Policy) -> None:
        if action not in self.actions:
            raise BadRequest("Unknown action.")
        arguments = posted_under(request.POST, "with.")
        edit = Edit(data_of(state.document), arguments, current_user(request), dict(state.view))
        before = state.document
        try:
            self.actions[action](edit)
            state.document = _permitted(policy, state.document, validate(self.model, edit.data))
        except LookupError:
            state.notice = voice().say(GONE)
        except InvalidProjectError as error:
            state.notice = error.faults[0].message(voice())
        else:
            state.view, state.focus = edit.view, edit.focus
            # Refused text must not hide the value that the action put in its place.
            state.faults = {name: text for name, text in state.faults.items() if _kept(name, before, state.document)}


def live_view(
    view: Callable[Concatenate[HttpRequest, P], HttpResponse],
) -> Callable[Concatenate[HttpRequest, P], HttpResponse]:
    """Answer a lost session with 401 and a conflict with 409, on which the page keeps what was typed."""

    @wraps(view)
    def guarded(request: HttpRequest, /, *args: P.args, **kwargs: P.kwargs) -> HttpResponse:
        if request.method == "POST" and current_user(request) is None:
            return HttpResponse(status=HTTPStatus.UNAUTHORIZED)
        try:
            with in_turn():
                return view(request, *args, **kwargs)
        except store.StaleEditError:
            return HttpResponse(status=HTTPStatus.CONFLICT)

    return page_with_form(guarded)


def render_live(request: HttpRequest, template: str, state: LiveState[NodeT], context: Data) -> HttpResponse:
    """The whole page, or after a POST only its `reply` partial."""
    name = f"{template}#reply" if request.method == "POST" else template
    status = HTTPStatus.UNPROCESSABLE_ENTITY if state.faults or state.notice else HTTPStatus.OK
    return render(request, name, {"live": state, "part": state.part, **context}, status=status)


def _has_written(writer: store.Writer, part: Part) -> bool:
    return bool(writer.tab) and writer.tab == part.writer and writer.sequence <= part.sequence


def _knows(post: QueryDict, part: Part) -> bool:
    """The page has seen the stored version, or was reloaded while the request that wrote it was on its way."""
    is_own = f"{part.writer}:{part.sequence}" in post.get("follows", "").split()
    return posted_count(post, "revision") == part.revision or (bool(part.writer) and is_own)


def _kept(name: str, before: Node, after: Node) -> bool:
    try:
        return bool(find(data_of(before), name).value == find(data_of(after), name).value)
    except LookupError:
        return False


def _moves(project: Project) -> str:
    possible = {} if policy_of(project).frozen else history.possible_moves(project)
    return " ".join(move for move, allowed in possible.items() if allowed)


def _permitted(policy: Policy, before: NodeT, after: NodeT) -> NodeT:
    """Asks early what the store will ask, so that the rest of the request is still saved."""
    if isinstance(before, Assembly) and isinstance(after, Assembly) and before != after:
        policy.check_assembly(before, after)
    return after


def posted_under(post: QueryDict, prefix: str) -> dict[str, str]:
    return {key.removeprefix(prefix): str(value) for key, value in post.dict().items() if key.startswith(prefix)}


def posted_count(post: QueryDict, key: str) -> int:
    digits = post.get(key, "0")
    if not (digits.isascii() and digits.isdigit() and len(digits) < 10):
        raise BadRequest(f"{key} must be a whole number.")
    return int(digits)
