"""Short requests that only compute run one after another within a process.

Side by side they gain nothing under the GIL, and each hands it over at every query while it holds the database's lock.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

_PATIENCE_SECONDS = 0.25  # so that one slow request, or a database that is away, never holds up the others
_turn = threading.Lock()


@contextmanager
def in_turn() -> Iterator[None]:
    has_turn = _turn.acquire(timeout=_PATIENCE_SECONDS)
    try:
        yield
    finally:
        if has_turn:
            _turn.release()
