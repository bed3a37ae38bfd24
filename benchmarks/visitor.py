"""One person's browser, reduced to its requests."""

import json
import re
import time
from collections.abc import Mapping
from http import HTTPStatus
from itertools import cycle
from typing import Any

import requests

from benchmarks.wall import PROJECT, WALL

_LONGEST_JOB_SECONDS = 600
_POLL_SECONDS = 0.7  # as the progress page


def walls(count: int) -> dict[str, Any]:
    return PROJECT | {"assemblies": [WALL | {"name": f"Wall {number + 1:03}"} for number in range(count)]}


class Visitor:
    """With several servers, each request goes to the next."""

    def __init__(self, *urls: str) -> None:
        self._urls = cycle(urls)
        self._session = requests.Session()
        self._session.trust_env = False
        self._session.headers["Host"] = "127.0.0.1"  # one name for all, as behind a proxy

    def get(self, path: str, timeout: float = 120) -> requests.Response:
        return self._session.get(next(self._urls) + path, allow_redirects=False, timeout=timeout)

    def post(
        self, path: str, values: Mapping[str, Any] | None = None, *, file: bytes | None = None, timeout: float = 120
    ) -> requests.Response:
        return self._session.post(
            next(self._urls) + path,
            data=values,
            files={"file": ("upload.json", file)} if file else None,
            headers={"X-CSRFToken": self._session.cookies.get("csrftoken") or ""},
            allow_redirects=False,
            timeout=timeout,
        )

    def upload(self, project: Mapping[str, Any]) -> str:
        """Returns the new project's path."""
        self.get("/projects/open/")
        return expect(self.post("/projects/open/", file=json.dumps(project).encode()), 302).headers["Location"]

    def parts(self, project: str, kind: str) -> list[str]:
        """The paths of its `assemblies` or `junctions`."""
        page = self.get(project + ("junctions/" if kind == "junctions" else "")).text
        return list(dict.fromkeys(re.findall(rf"{project}{kind}/\d+/", page)))

    def download(self, path: str) -> bytes:
        """A PDF, after waiting for its job if it has one."""
        return expect(self.poll(path), 200).content

    def poll(self, path: str, *, post: bool = False) -> requests.Response:
        deadline = time.monotonic() + _LONGEST_JOB_SECONDS
        ask = self.post if post else self.get
        while (response := ask(path)).status_code == HTTPStatus.ACCEPTED and time.monotonic() < deadline:
            time.sleep(_POLL_SECONDS)
        return response


def expect(response: requests.Response, status: int) -> requests.Response:
    if response.status_code != status:
        raise requests.HTTPError(f"{response.url} answered {response.status_code}, not {status}.", response=response)
    return response
