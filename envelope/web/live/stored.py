"""What a live form needs from the place that stores its document."""

from abc import ABC, abstractmethod
from typing import Generic

from envelope.web.live.protocol import Edited, Post
from envelope.web.live.typed import NodeT


class StaleEditError(Exception):
    """Someone else changed the document after it was read."""


class StoredDocument(ABC, Generic[NodeT]):
    """One document, for the length of one request."""

    @property
    @abstractmethod
    def row(self) -> Edited:
        """As it was last read or saved."""

    @abstractmethod
    def load(self) -> NodeT:
        """The document that `row` holds."""

    @abstractmethod
    def check(self, before: NodeT, after: NodeT, /) -> None:
        """Raises InvalidProjectError where a change to a valid document is still not allowed."""

    @abstractmethod
    def save(self, document: NodeT, post: Post, accepted: list[str], /) -> None:
        """`accepted` names the inputs whose text went in. Raises StaleEditError or InvalidProjectError."""

    @abstractmethod
    def refresh(self) -> None:
        """Read `row` again."""

    # The rest is for a document with a history.

    def start_of_visit(self, _post: Post, /) -> NodeT | None:
        """The document as it was when the user entered the input, if they have changed it since."""
        return None

    def forget_visit(self, _post: Post, /) -> None:
        """The visit has ended where it began, so it leaves nothing to undo."""

    def has_done(self, _post: Post, /) -> bool:
        """Whether the same action was done already, from the same state of the page."""
        return False

    def moves(self, *, just_edited: bool) -> str:
        """Which of "undo" and "redo" are possible."""
        return ""
