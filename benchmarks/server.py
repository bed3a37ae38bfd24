"""A real `envelope serve` on a free loopback port, with data of its own."""

import os
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from urllib.request import urlopen

_START_SECONDS = 120


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


def wait_until_healthy(url: str) -> None:
    deadline = time.monotonic() + _START_SECONDS
    while time.monotonic() < deadline:
        with suppress(OSError), urlopen(f"{url}/healthz", timeout=5):
            return
        time.sleep(0.2)
    raise TimeoutError(f"{url} did not start.")


@contextmanager
def serving() -> Iterator[str]:
    port = free_port()
    with tempfile.TemporaryDirectory() as folder:
        environment = {key: value for key, value in os.environ.items() if key != "DATABASE_URL"}
        command = [sys.executable, "-m", "envelope", "serve", "--port", str(port)]
        server = subprocess.Popen(command, env=environment | {"ENVELOPE_DATA_DIR": folder}, stdout=subprocess.DEVNULL)
        try:
            wait_until_healthy(url := f"http://127.0.0.1:{port}")
            yield url
        finally:
            server.terminate()
            server.wait()
