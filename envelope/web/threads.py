"""How requests share a web process's threads.

Slow ones get only a few, so that the rest are always free for typing. Short ones that only compute take turns.
"""

import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import wraps

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from envelope.web import errors

KEPT_FOR_TYPING = 2
_QUICK_BYTES = 64 * 1024  # a file this small costs about as much as an edit
_PATIENCE_SECONDS = 0.25  # for a turn, so that one slow request, or a database that is away, never holds up the others

_turn = threading.Lock()
_lock = threading.Lock()
_holders: set[int] = set()


class NoThreadToSpareError(Exception):
    """Waiting for one would hold a thread too, so the request must be sent again."""


def or_busy_page(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    @wraps(view)
    def guarded(request: HttpRequest, **keys: object) -> HttpResponse:
        try:
            return view(request, **keys)
        except NoThreadToSpareError:
            return errors.busy(request)

    return guarded


@contextmanager
def slow_work() -> Iterator[None]:
    """Raises NoThreadToSpareError. It may be nested: a thread counts once."""
    thread = threading.get_ident()
    with _lock:
        nested = thread in _holders
        if not nested and len(_holders) >= max(settings.SERVER_THREADS - KEPT_FOR_TYPING, 1):
            raise NoThreadToSpareError
        _holders.add(thread)
    try:
        yield
    finally:
        if not nested:
            with _lock:
                _holders.remove(thread)


def work_on(size: int, quick_up_to: int = _QUICK_BYTES) -> AbstractContextManager[None]:
    """`slow_work` for a large file. Give its unpacked size where that is known."""
    return nullcontext() if size <= quick_up_to else slow_work()


@contextmanager
def in_turn() -> Iterator[None]:
    """Short requests that only compute run one after another within a process.

    Side by side they gain nothing under the GIL, and each hands it over at every query while it holds the database's
    lock.
    """
    has_turn = _turn.acquire(timeout=_PATIENCE_SECONDS)
    try:
        yield
    finally:
        if has_turn:
            _turn.release()
