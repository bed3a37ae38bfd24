"""The parent's side: it starts a child, sends it calls, and ends it when a limit is passed."""

import math
import os
import pickle
import subprocess
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from contextvars import copy_context
from dataclasses import dataclass
from typing import IO, Any, TypeVar, TypeVarTuple, cast

from envelope.children.serving import OUT_OF_MEMORY, Reply, Request, receive, send
from envelope.web.hanging_up import client_has_hung_up

Arguments = TypeVarTuple("Arguments")
Result = TypeVar("Result")

_WATCH_SECONDS = 0.1
_OUTPUT_BYTES = 4000  # how much of what a child printed last is kept, to explain a crash
# These libraries set memory aside for a thread on each core, so a limit that suits 2 cores would fail on 128.
_ONE_THREAD = dict.fromkeys(["OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"], "1")


@dataclass(frozen=True)
class Limits:
    seconds: float  # for each call, by the clock
    megabytes: int  # for the process; only Linux enforces it
    low_priority: bool = False
    seconds_after_hang_up: float = math.inf  # how long a call goes on once the request's client has left


class ChildError(Exception):
    """The call gave no result, and its process is gone. The message is for the log."""


class OutOfTimeError(ChildError):
    pass


class OutOfMemoryError(ChildError):
    pass


class HungUpError(ChildError):
    pass


class CrashedError(ChildError):
    """It did not start, raised what the caller did not expect, or died, as native code may when it is denied memory."""


def call(
    function: Callable[[*Arguments], Result],
    *arguments: *Arguments,
    limits: Limits,
    raises: tuple[type[Exception], ...] = (),
    progress: Callable[[float], object] | None = None,
) -> Result:
    """Call the function in a process of its own. See `Child.call`."""
    with closing(Child(function.__module__, limits)) as child:
        return child.call(function, *arguments, raises=raises, progress=progress)


class Child:
    """A process that keeps its modules and their state from call to call. One thread may use it at a time.

    It ends with its parent, on `close`, and on any ChildError. `name` shows in the system's list of processes.
    """

    def __init__(self, name: str, limits: Limits) -> None:
        self._name, self._limits = name, limits
        priority = "low" if limits.low_priority else "usual"
        command = [sys.executable, "-P", "-m", "envelope.children", name, str(limits.megabytes), priority]
        same_modules = {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
        environment, pipe = os.environ | same_modules | _ONE_THREAD, subprocess.PIPE
        try:
            self._process = subprocess.Popen(command, env=environment, stdin=pipe, stdout=pipe, stderr=pipe)  # noqa: S603
        except OSError as error:
            raise CrashedError(f"The process for {name} did not start: {error}") from error
        self._requests, self._replies = cast(IO[bytes], self._process.stdin), cast(IO[bytes], self._process.stdout)
        self._output: deque[int] = deque(maxlen=_OUTPUT_BYTES)
        self._reading_output = threading.Thread(target=self._keep_last_output, daemon=True)
        self._reading_output.start()
        self._killed_for: ChildError | None = None

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def call(
        self,
        function: Callable[[*Arguments], Result],
        *arguments: *Arguments,
        raises: tuple[type[Exception], ...] = (),
        progress: Callable[[float], object] | None = None,
        seconds: float | None = None,
    ) -> Result:
        """What the function returns. Raises ChildError, or the function's own error if `raises` lists it.

        `progress` is told what the function gives to `report_progress`. `seconds` replaces the usual limit.
        """
        seconds = max(self._limits.seconds if seconds is None else seconds, 0)
        try:
            with self._watched(seconds):
                self._send(Request(function, arguments, raises, seconds))
                while (reply := self._receive())[0] is Reply.PROGRESS:
                    if progress:
                        progress(reply[1])
        except BaseException:
            self.close()  # It may be in mid-call, and its reply would be taken for the next one's.
            raise
        if reply[0] is Reply.RAISED:
            raise reply[1]
        return cast(Result, reply[1])

    def begin(self, function: Callable[[], object]) -> None:
        """Have it warm up or tidy up while nobody waits. If that fails, so does the next call."""
        self._send(Request(function, ()))

    def close(self) -> None:
        self._process.kill()
        self._process.wait()
        for pipe in (self._requests, self._replies):
            with suppress(OSError):
                pipe.close()

    def _send(self, request: Request) -> None:
        with suppress(OSError, ValueError):  # It has ended or was closed, and `_receive` will say why.
            send(self._requests, request)

    def _receive(self) -> tuple[Reply, Any]:
        try:
            data = receive(self._replies)
        except (OSError, ValueError, EOFError):
            raise self._cause_of_end() from None
        return cast(tuple[Reply, Any], pickle.loads(data))  # noqa: S301 - written by our child

    def _cause_of_end(self) -> ChildError:
        code = self._process.wait()
        if self._killed_for:
            return self._killed_for
        if code == OUT_OF_MEMORY:
            return OutOfMemoryError(f"The process for {self._name} needed over {self._limits.megabytes} MB.")
        self._reading_output.join(timeout=1)
        output = bytes(self._output).decode(errors="replace")
        return CrashedError(f"The process for {self._name} ended with code {code}. {output}".strip())

    def _keep_last_output(self) -> None:
        with cast(IO[bytes], self._process.stderr) as pipe:
            while block := os.read(pipe.fileno(), 2**16):
                self._output.extend(block[-_OUTPUT_BYTES:])

    @contextmanager
    def _watched(self, seconds: float) -> Iterator[None]:
        """Kill a child whose time is up or whose client has left. That ends a blocked write or read."""
        done = threading.Event()

        def watch(deadline: float) -> None:
            cause: ChildError = OutOfTimeError(f"The process for {self._name} took over {seconds:g} s.")
            while not done.wait(min(_WATCH_SECONDS, deadline - time.monotonic())):
                now = time.monotonic()
                if client_has_hung_up() and (sooner := now + self._limits.seconds_after_hang_up) < deadline:
                    deadline = sooner
                    cause = HungUpError(f"The client has hung up, so the process for {self._name} was stopped.")
                if now >= deadline:
                    self._killed_for = cause
                    self._process.kill()
                    return

        watcher = threading.Thread(target=copy_context().run, args=[watch, time.monotonic() + seconds], daemon=True)
        watcher.start()
        try:
            yield
        finally:
            done.set()
            watcher.join()
