"""What a PDF has besides its pages."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Protocol

Progress = Callable[[int], None]  # Called with the number of parts laid out so far.


@dataclass(frozen=True)
class Booklet:
    title: str
    language: str = "en"
    author: str = ""
    subject: str = ""
    creator: str = "Envelope"
    page_label: str = "%(page)s / %(pages)s"
    stylesheets: tuple[str, ...] = ()  # Paths within static/, applied after css/print.css.
    attachments: Mapping[str, bytes] = field(default_factory=dict)


class Printer(Protocol):
    """Each part is a whole HTML document that starts a new page. Parts are taken one at a time, so they may be lazy."""

    def __call__(self, booklet: Booklet, parts: Iterable[str], progress: Progress | None = None) -> bytes: ...
