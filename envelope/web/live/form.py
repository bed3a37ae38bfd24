"""One request of a live form: typed values first, then at most one action, and the reply.

The other end is static/js/live-form.js.
"""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import wraps
from http import HTTPStatus
from typing import Concatenate, Generic, ParamSpec

from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from envelope.engine.document import InvalidProjectError, Node, validate
from envelope.voice import gettext_noop
from envelope.web.forms import page_with_form
from envelope.web.language import voice
from envelope.web.live.actions import GONE, Action, Edit
from envelope.web.live.inputs import Data, InputTable
from envelope.web.live.paths import find
from envelope.web.live.protocol import Post, query_of, view_of
from envelope.web.live.scope import Scope
from envelope.web.live.stored import StaleEditError, StoredDocument
from envelope.web.live.typed import NodeT, apply_typed, data_of, put_back
from envelope.web.threads import in_turn

P = ParamSpec("P")
PageView = Callable[Concatenate[HttpRequest, P], HttpResponse]

_MOVED = gettext_noop("The rows have changed meanwhile, so nothing was changed. Check them and try again.")


@dataclass
class LiveState(Generic[NodeT]):
    """A document after the request, with all that its form needs to draw itself."""

    document: NodeT
    revision: int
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
    table: InputTable
    actions: Mapping[str, Action]
    view_keys: tuple[str, ...] = ()
    # Each takes the document before and after an edit.
    follow: Callable[[NodeT, NodeT], NodeT] = lambda _before, after: after  # brings what depends on it up to date
    follow_typing: Callable[[NodeT, NodeT], NodeT] = lambda _before, after: after  # the same, but not for actions
    ask: Callable[[NodeT, NodeT], str] = lambda _before, _after: ""  # a question, if it drops something unasked

    def handle(self, request: HttpRequest, stored: StoredDocument[NodeT]) -> LiveState[NodeT]:
        """Show the document, after saving what a POST brings. Raises StaleEditError."""
        state = LiveState(stored.load(), stored.row.revision, self.table, view_of(request, self.view_keys))
        if request.method == "POST":
            self._receive(request, stored, state)
            state.revision = stored.row.revision
            state.moves = state.moves or stored.moves(just_edited=state.edited)
        return state

    def _receive(self, request: HttpRequest, stored: StoredDocument[NodeT], state: LiveState[NodeT]) -> None:
        post, as_read = Post.of(request.POST), state.document
        if self._outgrew_its_limit(post):
            post = replace(post, entered={}, visit="")
        # Each keystroke starts from where the input was entered, so that the earlier ones leave no trace.
        entered_at = stored.start_of_visit(post)
        start = entered_at or as_read
        state.typed = post.typed
        typed_in, state.faults = self._type(start, post, stored)
        if _was_applied(post, stored):
            return
        state.document = self.follow(start, self.follow_typing(start, typed_in))
        if post.asks and (question := self.ask(start, state.document)):
            state.document, state.question = as_read, question
        elif post.action:
            self._act(request, post, stored, state)
        state.edited = state.document != as_read
        if (state.faults or state.edited) and not (post.stamp.knows(stored.row) or post.overwrite):
            raise StaleEditError
        _save(post, stored, state, as_read)
        if state.document == entered_at:
            stored.forget_visit(post)
            state.moves = stored.moves(just_edited=False) or "none"

    def _outgrew_its_limit(self, post: Post) -> bool:
        """Such prose stays saved as far as it fitted. Taking the whole stay back would cost all that was written."""
        visited = ((self.table.get(name), post.typed[name]) for name in post.entered.keys() & post.typed.keys())
        return any(spec and spec.kind == "prose" and not spec.accepts(text) for spec, text in visited)

    def _type(self, document: NodeT, post: Post, stored: StoredDocument[NodeT]) -> tuple[NodeT, dict[str, str]]:
        """The document with all the values that it takes, and the reason for each of the others."""
        typed_in, faults = apply_typed(document, self.table, post.typed)
        try:
            document = _checked(stored, document, typed_in)
        except InvalidProjectError:
            # One by one, so that the refusal stands beside the input that caused it.
            for name in [name for name in post.typed if name not in faults]:
                typed_in, fault = apply_typed(document, self.table, {name: post.typed[name]})
                try:
                    document = _checked(stored, document, typed_in)
                except InvalidProjectError as error:
                    fault = {name: _reason(error)}
                faults |= fault
        # A refused input gets back the text that it had, since 16000 is typed by way of 1600.
        for name, text in post.entered.items():
            if name in faults:
                with suppress(InvalidProjectError):
                    document = _checked(stored, document, put_back(document, self.table, {name: text}))
        return document, faults

    def _act(self, request: HttpRequest, post: Post, stored: StoredDocument[NodeT], state: LiveState[NodeT]) -> None:
        if post.action not in self.actions:
            raise BadRequest("Unknown action.")
        if post.overwrite and post.goes_by_position and not post.stamp.knows(stored.row):
            state.notice = voice().say(_MOVED)
            return
        before = state.document
        edit = Edit(data_of(before), post.arguments, request, dict(state.view))
        edit.may_drop, edit.has_faults = post.asks or post.agreed, bool(state.faults)
        try:
            self.actions[post.action](edit)
            after = _checked(stored, before, self.follow(before, validate(type(before), edit.data)))
            if post.asks and (question := self.ask(before, after)):
                state.question = question
                return
        except LookupError:
            state.notice = voice().say(GONE)
        except InvalidProjectError as error:
            state.notice = _reason(error)
        else:
            state.document, state.view, state.focus = after, edit.view, edit.focus
            # Refused text must not hide the value that the action put in its place.
            state.faults = {name: text for name, text in state.faults.items() if _is_unchanged(name, before, after)}


def guard_live(view: PageView[P], identify: Callable[[HttpRequest], object]) -> PageView[P]:
    """Answer with 401 where `identify` finds nobody, and a conflict with 409. On both the page keeps what was typed."""

    @wraps(view)
    def guarded(request: HttpRequest, /, *args: P.args, **kwargs: P.kwargs) -> HttpResponse:
        if request.method == "POST" and identify(request) is None:
            return HttpResponse(status=HTTPStatus.UNAUTHORIZED)
        try:
            with in_turn():
                return view(request, *args, **kwargs)
        except StaleEditError:
            return HttpResponse(status=HTTPStatus.CONFLICT)

    return page_with_form(guarded)


def render_live(request: HttpRequest, template: str, state: LiveState[NodeT], context: Data) -> HttpResponse:
    """The whole page, or after a POST only its `reply` partial."""
    name = f"{template}#reply" if request.method == "POST" else template
    status = HTTPStatus.UNPROCESSABLE_ENTITY if state.faults or state.notice else HTTPStatus.OK
    return render(request, name, {"live": state, **context}, status=status)


def _save(post: Post, stored: StoredDocument[NodeT], state: LiveState[NodeT], as_read: NodeT) -> None:
    try:
        stored.save(state.document, post, sorted(state.typed.keys() - state.faults.keys()))
    except StaleEditError:
        # A request that timed out may be overtaken by its own repetition, which is no conflict.
        stored.refresh()
        if not _was_applied(post, stored):
            raise
        state.document = stored.load()
    except InvalidProjectError as error:
        state.document, state.edited, state.notice = as_read, False, _reason(error)
        state.faults = dict.fromkeys(state.typed, voice().gettext("Not saved.")) | dict(state.faults)


def _was_applied(post: Post, stored: StoredDocument[NodeT]) -> bool:
    """The request comes again after a lost reply, or its button was pressed twice."""
    is_late = bool(post.action) and post.stamp.revision != stored.row.revision
    return post.stamp.has_written(stored.row) or (is_late and stored.has_done(post))


def _checked(stored: StoredDocument[NodeT], before: NodeT, after: NodeT) -> NodeT:
    if after != before:
        stored.check(before, after)
    return after


def _reason(error: InvalidProjectError) -> str:
    return error.faults[0].message(voice())


def _is_unchanged(name: str, before: Node, after: Node) -> bool:
    try:
        return bool(find(data_of(before), name).value == find(data_of(after), name).value)
    except LookupError:
        return False
