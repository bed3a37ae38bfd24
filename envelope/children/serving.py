"""The child's side: it takes its limits on, and then answers its parent's requests one after another."""

import math
import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from enum import Enum, auto
from queue import SimpleQueue
from typing import IO, Any, NamedTuple

OUT_OF_MEMORY = 77  # the exit code
_NICENESS = 10
_SPARE_SECONDS = 5  # so that a parent that lives is the first to notice that the time is up
_LENGTH_BYTES = 8
_STACK_BYTES = 1024**2  # the system's default may be far larger, and counts towards the limit

_replies: IO[bytes] | None = None


class Request(NamedTuple):
    function: Callable[..., object]
    arguments: tuple[Any, ...]
    raises: tuple[type[Exception], ...] = ()
    seconds: float | None = None  # None where nobody waits for a reply


class Reply(Enum):
    PROGRESS = auto()
    RETURNED = auto()
    RAISED = auto()


def send(pipe: IO[bytes], message: object) -> None:
    data = pickle.dumps(message)
    pipe.write(len(data).to_bytes(_LENGTH_BYTES))
    pipe.write(data)
    pipe.flush()


def receive(pipe: IO[bytes]) -> bytes:
    """The next message, still pickled. Raises EOFError once the other side has ended."""
    length = int.from_bytes(pipe.read(_LENGTH_BYTES))
    if not length or len(data := pipe.read(length)) < length:
        raise EOFError
    return data


def report_progress(share: float) -> None:
    """Tell the caller's `progress`. Outside a child, it does nothing."""
    if _replies:
        send(_replies, (Reply.PROGRESS, share))


def serve(megabytes: int, *, low_priority: bool) -> None:
    global _replies  # noqa: PLW0603 - a process has one parent
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent; this process follows it.
    _limit_memory(megabytes * 1024**2)
    if low_priority and hasattr(os, "nice"):
        os.nice(_NICENESS)
    _replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # A library that prints must not corrupt a reply.
    requests: SimpleQueue[bytes] = SimpleQueue()
    usual_stack = threading.stack_size(_STACK_BYTES)
    threading.Thread(target=_listen, args=[requests], daemon=True).start()
    threading.stack_size(usual_stack)
    try:
        while True:
            _answer(pickle.loads(requests.get()), _replies)  # noqa: S301 - written by our parent
    except MemoryError:
        os._exit(OUT_OF_MEMORY)


def _limit_memory(size: int) -> None:
    """The limit on data leaves out libraries, mapped files and address space that is only reserved."""
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with suppress(ValueError, OSError):  # macOS refuses it
            holding, _hard = resource.getrlimit(resource.RLIMIT_DATA)
            if holding == resource.RLIM_INFINITY or holding > size:
                resource.setrlimit(resource.RLIMIT_DATA, (size, size))


def _listen(requests: "SimpleQueue[bytes]") -> None:
    """The pipe closes when the parent ends, however it ends. That stops this process too, even in mid-work."""
    # Not sys.stdin: the interpreter aborts at exit if a daemon thread holds that one's lock.
    pipe = os.fdopen(os.dup(0), "rb")
    try:
        while True:
            requests.put(receive(pipe))
    except MemoryError:
        os._exit(OUT_OF_MEMORY)
    finally:
        os._exit(0)


def _answer(request: Request, replies: IO[bytes]) -> None:
    if request.seconds is None:
        request.function(*request.arguments)
        return
    _end_after(math.ceil(request.seconds) + _SPARE_SECONDS)
    try:
        reply = Reply.RETURNED, request.function(*request.arguments)
    except MemoryError:
        raise
    except request.raises as error:
        reply = Reply.RAISED, error
    _end_after(0)
    send(replies, reply)


def _end_after(seconds: int) -> None:
    """Native code that holds the GIL keeps `_listen` from seeing that the parent has died. Zero means never."""
    if hasattr(signal, "alarm"):
        signal.alarm(seconds)
