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

from envelope.accounts.identity import current_user
from envelope.accounts.models import User
from envelope.engine.document import Assembly, InvalidProjectError, validate
from envelope.engine.document.base import Node
from envelope.voice import gettext_noop
from envelope.web.forms import page_with_form
from envelope.web.language import voice
from envelope.web.live.inputs import Data, InputTable
from envelope.web.live.paths import find, goes_by_position
from envelope.web.live.protocol import Stamp, posted_count, posted_under, query_of, view_of
from envelope.web.live.scope import Scope
from envelope.web.live.typed import apply_typed, data_of
from envelope.web.one_at_a_time import in_turn
from projects import history, live_steps, store
from projects.models import Part, Project
from projects.policy import Policy, policy_of

NodeT = TypeVar("NodeT", bound=Node)
P = ParamSpec("P")

GONE = gettext_noop("That is no longer there, so nothing was changed.")
MOVED = gettext_noop("The rows have changed meanwhile, so nothing was changed. Check them and try again.")


@dataclass
class Edit:
    """What an action works on. It changes `data`, and may say where the user goes next."""

    data: Data
    arguments: Mapping[str, str]
    user: User | None
    view: dict[str, str]
    focus: str = ""
    may_drop: bool = False  # the user is asked about what it drops, as a program cannot be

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
    table: InputTable
    view: dict[str, str]  # what is open on the page; it is never stored
    typed: Mapping[str, str] = field(default_factory=dict)
    faults: Mapping[str, str] = field(default_factory=dict)
    focus: str = ""
    notice: str = ""
    question: str = ""  # nothing was done, and the page sends the request again if the user agrees
    edited: bool = False
    moves: str = ""  # which of undo and redo are possible after a POST

    @property
    def scope(self) -> Scope:
        return Scope(self.table, data_of(self.document), self.typed, self.faults)

    @property
    def query(self) -> str:
        return query_of(self.view)


@dataclass(frozen=True)
class LiveForm(Generic[NodeT]):
    model: type[NodeT]
    table: InputTable
    actions: Mapping[str, Action]
    view_keys: tuple[str, ...] = ()
    # Both take the document before and after an edit.
    follow: Callable[[NodeT, NodeT], NodeT] = lambda _before, after: after  # brings what depends on it up to date
    ask: Callable[[NodeT, NodeT], str] = lambda _before, _after: ""  # a question, if it drops something unasked

    def handle(self, request: HttpRequest, project: Project, part: Part) -> LiveState[NodeT]:
        """Show the part, after saving what a POST brings. Raises StaleEditError."""
        posted = request.method == "POST"
        view = view_of(request, self.view_keys)
        state = LiveState(part, self.model.model_validate(part.data), self.table, view)
        if posted:
            self._save(request, project, state)
            state.moves = state.moves or ("undo" if state.edited else _moves(project))
        return state

    def _save(self, request: HttpRequest, project: Project, state: LiveState[NodeT]) -> None:
        part, stored, post = state.part, state.document, request.POST
        stamp = Stamp.of(post)
        writer = store.Writer(stamp.tab, stamp.sequence)
        policy, action, mark = policy_of(project), post.get("action", ""), _mark(post, part)
        visit = live_steps.steps_of_visit(project, part, mark) if mark and not action else []
        # Each keystroke starts from where the input was entered, so that the earlier ones leave no trace.
        start = self.model.model_validate(live_steps.data_before(visit[0])) if visit else stored
        state.typed = posted_under(post, "field.")
        typed_in, state.faults = self._type(start, state.typed, posted_under(post, "entered."), policy)
        if stamp.has_written(part) or _is_repeated(post, project, part):
            return
        state.document = self.follow(start, typed_in)
        if post.get("asks") and (question := self.ask(start, state.document)):
            state.document, state.question = stored, question
        elif action:
            self._act(action, request, state, policy)
        state.edited = state.document != stored
        touched = state.faults or state.edited
        if touched and not stamp.knows(part) and not post.get("overwrite"):
            raise store.StaleEditError
        names = "" if action else " ".join(sorted(state.typed.keys() - state.faults.keys()))
        if visit and not names:
            names = visit[-1].fields.removesuffix(mark).strip()
        inputs = live_steps.with_mark(names, mark)
        try:
            store.commit(project, [store.Change(part, state.document)], action or "type", inputs=inputs, writer=writer)
        except store.StaleEditError:
            # A request that timed out may be overtaken by its own repetition, which is no conflict.
            part.refresh_from_db()
            if not (stamp.has_written(part) or _is_repeated(post, project, part)):
                raise
            state.document = self.model.model_validate(part.data)
        except InvalidProjectError as error:
            state.document, state.edited, state.notice = stored, False, error.faults[0].message(voice())
            state.faults = dict.fromkeys(state.typed, voice().gettext("Not saved.")) | dict(state.faults)
        if visit and state.document == start:
            live_steps.forget(project, visit, mark)
            state.moves = _moves(project) or "none"

    def _type(
        self, document: NodeT, typed: Mapping[str, str], entered: Mapping[str, str], policy: Policy
    ) -> tuple[NodeT, dict[str, str]]:
        """Under a policy the values go in one by one, so that its refusal stands beside the input that caused it."""
        if not policy.confined:
            return apply_typed(document, self.table, typed, entered)
        faults: dict[str, str] = {}
        for name, text in typed.items():
            changed, fault = apply_typed(document, self.table, {name: text}, entered)
            try:
                document = _permitted(policy, document, changed)
            except InvalidProjectError as error:
                fault = {name: error.faults[0].message(voice())}
            faults |= fault
        return document, faults

    def _act(self, action: str, request: HttpRequest, state: LiveState[NodeT], policy: Policy) -> None:
        if action not in self.actions:
            raise BadRequest("Unknown action.")
        post, before = request.POST, state.document
        arguments = posted_under(post, "with.")
        if (
            post.get("overwrite")
            and not Stamp.of(post).knows(state.part)
            and goes_by_position(arguments.get("path", ""))
        ):
            state.notice = voice().say(MOVED)
            return
        edit = Edit(data_of(before), arguments, current_user(request), dict(state.view))
        edit.may_drop = bool(post.get("asks") or post.get("agreed"))
        try:
            self.actions[action](edit)
            after = _permitted(policy, before, self.follow(before, validate(self.model, edit.data)))
            if post.get("asks") and (question := self.ask(before, after)):
                state.question = question
                return
            state.document = after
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


def _mark(post: QueryDict, part: Part) -> str:
    """The same for all keystrokes of one stay in an input, and for two presses of a button on one state of the page."""
    if action := post.get("action"):
        arguments = sorted(posted_under(post, "with.").items())
        return live_steps.mark_of(part.pk, post.get("tab"), post.get("revision"), action, arguments)
    return live_steps.mark_of(part.pk, visit) if (visit := post.get("visit")) else ""


def _is_repeated(post: QueryDict, project: Project, part: Part) -> bool:
    is_late = bool(post.get("action")) and posted_count(post, "revision") != part.revision
    return is_late and live_steps.has_step(project, _mark(post, part))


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
