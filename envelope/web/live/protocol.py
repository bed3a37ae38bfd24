"""What a live form's request says. The other end is static/js/live-form.js."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Protocol, Self

from django.core.exceptions import BadRequest
from django.http import HttpRequest, QueryDict
from django.utils.http import urlencode

from envelope.web.live.paths import goes_by_position
from envelope.web.text import is_count, one_line

TAB_LENGTH = 40


class Edited(Protocol):
    """A row that remembers the last request that changed it."""

    @property
    def revision(self) -> int: ...
    @property
    def writer(self) -> str: ...
    @property
    def sequence(self) -> int: ...


@dataclass(frozen=True)
class Stamp:
    tab: str
    sequence: int
    revision: int  # the one that the page has seen
    follows: tuple[str, ...]  # requests that were on their way when the page was reloaded

    @classmethod
    def of(cls, post: QueryDict) -> Self:
        tab = one_line(post.get("tab", ""))[:TAB_LENGTH]
        follows = tuple(post.get("follows", "").split())
        return cls(tab, posted_count(post, "sequence"), posted_count(post, "revision"), follows)

    def has_written(self, row: Edited) -> bool:
        """This request was applied before, and its reply was lost."""
        return bool(self.tab) and self.tab == row.writer and self.sequence <= row.sequence

    def knows(self, row: Edited) -> bool:
        """The page has seen the stored version, or was reloaded while the request that wrote it was on its way."""
        return self.revision == row.revision or (bool(row.writer) and f"{row.writer}:{row.sequence}" in self.follows)


@dataclass(frozen=True)
class Post:
    """What one request brings."""

    stamp: Stamp
    typed: Mapping[str, str]  # by input
    entered: Mapping[str, str]  # the text that an input had before the typing began
    visit: str  # the same for all keystrokes of one stay in an input
    action: str
    arguments: Mapping[str, str]  # the action's
    asks: bool  # the page can put a question to its user
    agreed: bool  # it has done so
    overwrite: bool  # the user has seen the conflict, and wants their own version

    @classmethod
    def of(cls, post: QueryDict) -> Self:
        return cls(
            stamp=Stamp.of(post),
            typed=_posted_under(post, "field."),
            entered=_posted_under(post, "entered."),
            visit=post.get("visit", ""),
            action=post.get("action", ""),
            arguments=_posted_under(post, "with."),
            asks=bool(post.get("asks")),
            agreed=bool(post.get("agreed")),
            overwrite=bool(post.get("overwrite")),
        )

    @property
    def goes_by_position(self) -> bool:
        """Such an action reaches another row once its list has changed."""
        return "position" in self.arguments or goes_by_position(self.arguments.get("path", ""))


def view_of(request: HttpRequest, keys: Iterable[str]) -> dict[str, str]:
    """What is open on the page. A POST carries it, and the page's address keeps it over a reload."""
    shown = _posted_under(request.POST, "view.") if request.method == "POST" else request.GET.dict()
    return {key: one_line(shown.get(key, "")) for key in keys}


def query_of(view: Mapping[str, str]) -> str:
    return urlencode({key: value for key, value in view.items() if value})


def _posted_under(post: QueryDict, prefix: str) -> dict[str, str]:
    return {key.removeprefix(prefix): str(value) for key, value in post.dict().items() if key.startswith(prefix)}


def posted_count(post: QueryDict, key: str) -> int:
    digits = post.get(key, "0")
    if not is_count(digits):
        raise BadRequest(f"{key} must be a whole number.")
    return int(digits)
