"""Pictures of a printed report's pages. PDFium is native and not thread-safe, so one child process draws them."""

import atexit
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from envelope import children
from envelope.jobs.models import Job
from envelope.web.threads import NoThreadToSpareError, slow_work
from reports import pdf_jobs
from reports.page import drawing_pages

LIMITS = children.Limits(seconds=20, megabytes=1000, low_priority=True)
_WAIT_SECONDS = 3
_PDFS_BEFORE_RENEWAL = 100


class Painter:
    """Its methods raise NoThreadToSpareError when it is busy, and ChildError."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._child: children.Child | None = None
        self._opened = 0
        self._job: Job | None = None
        self._sizes: list[tuple[int, int]] = []

    def sizes(self, job: Job) -> list[tuple[int, int]]:
        with self._holding(job):
            return self._sizes

    def picture(self, job: Job, index: int, pixels: int) -> bytes | None:
        """None for a page that the PDF does not have."""
        with self._holding(job) as child:
            return child.call(drawing_pages.draw, index, pixels) if 0 <= index < len(self._sizes) else None

    def close(self) -> None:
        if self._child:
            self._child.close()
        self._child, self._job, self._opened = None, None, 0

    @contextmanager
    def _holding(self, job: Job) -> Iterator[children.Child]:
        with slow_work():
            if not self._lock.acquire(timeout=_WAIT_SECONDS):
                raise NoThreadToSpareError
            try:
                yield self._child_with(job)
            finally:
                self._lock.release()

    def _child_with(self, job: Job) -> children.Child:
        if self._child is None or not self._child.alive or self._opened >= _PDFS_BEFORE_RENEWAL:
            self.close()
            self._child = children.Child(drawing_pages.__name__, LIMITS)
        if job != self._job:
            self._sizes = self._child.call(drawing_pages.open_pdf, pdf_jobs.name_and_pdf(job.result)[1])
            self._job, self._opened = job, self._opened + 1
        return self._child


painter = Painter()
atexit.register(painter.close)
