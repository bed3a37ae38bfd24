"""Layers, rows, questions and items are named by id, so no two in one list may share one."""

from collections.abc import Iterable

from envelope.engine.document import RefusalError
from envelope.voice import gettext_noop as _


def refuse_repeated_ids(ids: Iterable[str | None], *at: str) -> None:
    """`at` is the path to their list."""
    seen = set()
    for index, key in enumerate(ids):
        if key and key in seen:
            raise RefusalError(_("The id “%(id)s” is used twice."), at=(*at, index, "id"), id=key)
        seen.add(key)
