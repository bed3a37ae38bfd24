"""A real `envelope serve` on a free loopback port, or an `envelope worker`, with data of its own."""

import os
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Self
from urllib.request import ProxyHandler, build_opener

import psutil

_ROLES = {"spawn_main": "web", "envelope.jobs.worker": "worker", "reports.pdf.worker": "printer"}


def _is_of_a_worker(process: psutil.Process) -> bool:
    parent = process.parent()
    return parent is not None and "envelope.jobs.worker" in parent.cmdline()


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


def wait_until(is_so: Callable[[], object], what: str, seconds: float = 120) -> float:
    """Returns how long it took."""
    start = time.monotonic()
    while not is_so():
        if time.monotonic() - start > seconds:
            raise TimeoutError(f"Waited {seconds:g} s for {what}.")
        time.sleep(0.1)
    return time.monotonic() - start


def kill_with_children(process: psutil.Process) -> None:
    family = [process, *process.children(recursive=True)]
    for each in family:
        with suppress(psutil.NoSuchProcess):
            each.kill()


class Service:
    """One `envelope` command and the processes under it. It inherits none of the caller's settings."""

    def __init__(self, *arguments: str, environment: Mapping[str, str] | None = None) -> None:
        self._temporary = tempfile.TemporaryDirectory(prefix="envelope-")
        self.folder = Path(self._temporary.name)
        self._command = [sys.executable, "-m", "envelope", *arguments]
        inherited = {key: os.environ[key] for key in os.environ if not key.startswith(("ENVELOPE_", "DATABASE_", "PG"))}
        self._environment = {**inherited, "ENVELOPE_DATA_DIR": str(self.folder), **(environment or {})}

    def __enter__(self) -> Self:
        try:
            self.start()
        except BaseException:
            self.__exit__(Exception)
            raise
        return self

    def __exit__(self, error: object, *details: object) -> None:
        self.kill()
        if error:
            print((self.folder / "log").read_text()[-4000:], file=sys.stderr)
        self._temporary.cleanup()

    def start(self) -> None:
        with (self.folder / "log").open("a") as log:
            self._process = subprocess.Popen(self._command, env=self._environment, stdout=log, stderr=log)

    def kill(self) -> None:
        if self._process.poll() is None:
            kill_with_children(psutil.Process(self._process.pid))
            self._process.wait()

    def processes(self) -> Iterator[tuple[str, psutil.Process]]:
        """Each with its role: web, worker, printer, a worker's job printer, or else supervisor."""
        top = psutil.Process(self._process.pid)
        for process in (top, *top.children(recursive=True)):
            with suppress(psutil.NoSuchProcess):
                command = " ".join(process.cmdline())
                role = next((role for sign, role in _ROLES.items() if sign in command), "supervisor")
                yield ("job printer" if role == "printer" and _is_of_a_worker(process) else role), process

    def process(self, role: str) -> psutil.Process:
        return next(process for its_role, process in self.processes() if its_role == role)


class Server(Service):
    def __init__(self, *options: str, environment: Mapping[str, str] | None = None) -> None:
        port = free_port()
        self.url = f"http://127.0.0.1:{port}"
        super().__init__("serve", "--port", str(port), *options, environment=environment)

    def start(self) -> None:
        super().start()
        wait_until(self._is_healthy, f"{self.url} to start")

    def _is_healthy(self) -> bool:
        if self._process.poll() is not None:
            raise ChildProcessError("The server ended as it started.")
        with suppress(OSError), build_opener(ProxyHandler({})).open(f"{self.url}/healthz", timeout=5):
            return True
        return False


@contextmanager
def serving() -> Iterator[str]:
    with Server() as server:
        yield server.url
