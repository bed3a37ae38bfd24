"""Kill each part of a site while people type and a report is printed. Run with `python -m benchmarks.crash`."""

import argparse
import sys
import time
from collections.abc import Callable
from contextlib import ExitStack

from benchmarks.claims import Claims
from benchmarks.databases import DATABASES, Database, Postgres, temporary_database
from benchmarks.pagination import check_report
from benchmarks.server import Server, Service, wait_until
from benchmarks.typist import RETRIED, Typist, typing
from benchmarks.visitor import Visitor, expect, walls

USERS, EDIT_EVERY = 10, 0.5
WALLS = 6
RECOVERY_SECONDS = 60


class Site:
    def __init__(self, server: Server, database: Database, claims: Claims) -> None:
        self._database, self._claims = database, claims
        self._typists = [Typist(Visitor(server.url)) for _ in range(USERS)]
        self._author = Visitor(server.url)

    def survives(self, name: str, blow: Callable[[], object], *, cuts_edits: bool, cuts_job: bool) -> None:
        print(f"{self._database.name}: {name}", flush=True)
        check, jobs = self._claims.check, self._database.jobs
        report = self._author.upload(walls(WALLS) | {"name": name}) + "report.pdf"
        repeated = jobs("tries > 1")
        expect(self._author.get(report), 202)
        wait_until(lambda: jobs("status = 'running'"), "the report to start")
        wait_until(lambda: not jobs("progress = 0"), "its first page")
        with typing(self._typists, EDIT_EVERY) as record:
            time.sleep(1)
            blow()
            struck_at, before = time.monotonic(), [each.edits for each in self._typists]
            recovery = wait_until(
                lambda: all(each.edits > edits for each, edits in zip(self._typists, before, strict=True)),
                "everyone to save again",
                RECOVERY_SECONDS,
            )
        check(bool(record.failures) == cuts_edits, f"edits were {'cut off' if cuts_edits else 'undisturbed'}")
        check(record.errors.keys() <= RETRIED, f"the editor retries each failure, by status: {record.errors}")
        check(
            all(map(Typist.lost_nothing, self._typists)),
            f"all {len(record.seconds)} acknowledged edits are stored, and everyone saved again in {recovery:.1f} s",
        )
        pdf = self._author.download(report)
        check(
            jobs("tries > 1") - repeated == cuts_job, f"the report was {'begun again' if cuts_job else 'not cut off'}"
        )
        check(not jobs("status <> 'done'"), f"no job is left {time.monotonic() - struck_at:.0f} s later")
        check_report(pdf, WALLS, self._claims)

    def lose_database(self) -> None:
        """Until the server has given up waiting for it. The typists hang up before that, so the author asks."""
        self._database.stop()
        start = time.monotonic()
        status = self._author.post(self._typists[0].editor).status_code
        self._claims.check(
            status == 503, f"meanwhile a live form gets {status}, after {time.monotonic() - start:.0f} s"
        )
        self._database.start()


def _kill_and_start(service: Service) -> None:
    service.kill()
    service.start()


def _try(kind: str, claims: Claims) -> None:
    """On PostgreSQL the worker is a service of its own, as in docker-compose.yml."""
    with ExitStack() as stack:
        database = stack.enter_context(temporary_database(kind))
        apart = isinstance(database, Postgres)
        server = stack.enter_context(Server(*["--no-worker"] * apart, environment=database.environment))
        worker = stack.enter_context(Service("worker", environment=database.environment)) if apart else server
        site = Site(server, database, claims)
        site.survives("SIGKILL of the server", lambda: _kill_and_start(server), cuts_edits=True, cuts_job=not apart)
        site.survives("SIGKILL of the worker", lambda: worker.process("worker").kill(), cuts_edits=False, cuts_job=True)
        if apart:
            site.survives("the database crashes", site.lose_database, cuts_edits=True, cuts_job=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--database", choices=DATABASES, help="default: both")
    chosen, claims = parser.parse_args().database, Claims()
    for kind in [chosen] if chosen else DATABASES:
        _try(kind, claims)
    return claims.exit_status


if __name__ == "__main__":
    sys.exit(main())
