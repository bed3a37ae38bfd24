"""A project's part as the document of a live form.

The history remembers the form's earlier requests: a step's `fields` end in a mark, which stands for one stay in an
input or for one press of a button.
"""

from dataclasses import dataclass, field
from hashlib import sha256
from typing import Any, ParamSpec

from envelope.accounts.identity import current_user
from envelope.engine.document import Assembly
from envelope.web.live.form import PageView, guard_live
from envelope.web.live.protocol import Post
from envelope.web.live.stored import StoredDocument
from envelope.web.live.typed import NodeT
from projects import history, store
from projects.models import Part, Project, Step
from projects.policy import policy_of

P = ParamSpec("P")

_MOST_NAMED = 380  # characters, so that the mark always fits in `Step.fields`


def live_view(view: PageView[P]) -> PageView[P]:
    """For the view of a live form that an account or a guest may edit."""
    return guard_live(view, current_user)


@dataclass
class StoredPart(StoredDocument[NodeT]):
    """Saving updates `part` in place."""

    project: Project
    part: Part
    model: type[NodeT]
    # The steps of the present visit that led to the part without anything between them, oldest first.
    _visit: list[Step] = field(default_factory=list, init=False)

    @property
    def row(self) -> Part:
        return self.part

    def load(self) -> NodeT:
        return self.model.model_validate(self.part.data)

    def check(self, before: NodeT, after: NodeT, /) -> None:
        """Asks early what the store will ask, so that the rest of the request is still saved."""
        if isinstance(before, Assembly) and isinstance(after, Assembly):
            policy_of(self.project).check_assembly(before, after)

    def save(self, document: NodeT, post: Post, accepted: list[str], /) -> None:
        mark, names = self._mark(post), "" if post.action else " ".join(accepted)
        if self._visit and not names:
            names = self._visit[-1].fields.removesuffix(mark).strip()
        store.commit(
            self.project,
            [store.Change(self.part, document)],
            post.action or "type",
            inputs=f"{names[:_MOST_NAMED]} {mark}".strip(),
            writer=store.Writer(post.stamp.tab, post.stamp.sequence),
        )

    def refresh(self) -> None:
        self.part.refresh_from_db()

    def start_of_visit(self, post: Post, /) -> NodeT | None:
        if post.action or not post.visit:
            return None
        data: dict[str, Any] = self.part.data
        for step in self.project.steps.filter(fields__endswith=self._mark(post), undone=False):
            if step.changes[0]["after"]["data"] != data:
                break
            self._visit.insert(0, step)
            data = step.changes[0]["before"]["data"]
        return self.model.model_validate(data) if self._visit else None

    def forget_visit(self, post: Post, /) -> None:
        self.project.steps.filter(pk__gte=self._visit[0].pk, fields__endswith=self._mark(post), undone=False).delete()

    def has_done(self, post: Post, /) -> bool:
        return self.project.steps.filter(fields=self._mark(post), undone=False).exists()

    def moves(self, *, just_edited: bool) -> str:
        if just_edited:
            return "undo"
        possible = {} if policy_of(self.project).frozen else history.possible_moves(self.project)
        return " ".join(move for move, allowed in possible.items() if allowed)

    def _mark(self, post: Post) -> str:
        """The same for all keystrokes of one stay in an input, and for two presses of a button on one revision."""
        origin: tuple[object, ...]
        if post.action:
            origin = post.stamp.tab, post.stamp.revision, post.action, sorted(post.arguments.items())
        elif post.visit:
            origin = (post.visit,)
        else:
            return ""
        return f"@{sha256(repr((self.part.pk, *origin)).encode()).hexdigest()[:16]}"
