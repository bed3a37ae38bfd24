"""A lesson's load on a real server. Run with `python -m benchmarks.load`; `--help` lists the options."""

import argparse
import os
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

from benchmarks.claims import Claims
from benchmarks.databases import DATABASES, Database, temporary_database
from benchmarks.server import Server, wait_until
from benchmarks.timing import seconds
from benchmarks.typist import Record, Typist, typing
from benchmarks.usage import cores_used, listed
from benchmarks.visitor import Visitor, expect, walls

EDIT_EVERY, REPORT_EVERY = 2, 10
AT_MOST_MS = 200
_STEP_RATE, _STEP_SECONDS, _MOST_STEPS = 10, 20, 30
_FULL, _OTHERS = 0.85, 0.3  # of a core


class Lesson:
    def __init__(self, server: Server, database: Database, users: int, claims: Claims) -> None:
        self._server, self._database, self._claims = server, database, claims
        self._typists = [Typist(Visitor(server.url)) for _ in range(users)]
        self._reader = Typist(Visitor(server.url))
        self._reader.edit()
        self._download_report()  # warms the printer

    def hold(self, duration: float) -> None:
        record, _cores = self._run(EDIT_EVERY, duration)
        self._claims.check(not record.failures, f"no error {record.errors or ''}")
        # Less a round, since the first and last edits fall on the edges.
        due = len(self._typists) * (duration / EDIT_EVERY - 1)
        self._claims.check(len(record.seconds) >= due, "the server kept up")
        self._claims.check(record.milliseconds(0.95) <= AT_MOST_MS, f"95 % of edits within {AT_MOST_MS} ms")
        self._check_edits()

    def saturate(self, web_processes: int) -> None:
        """The same users type ever faster, until the target is missed."""
        for rate in range(2 * _STEP_RATE, _MOST_STEPS * _STEP_RATE, _STEP_RATE):
            record, cores = self._run(len(self._typists) / rate, _STEP_SECONDS)
            if record.failures or record.milliseconds(0.95) > AT_MOST_MS:
                print(f"  Misses the target at {rate} edits a second ({rate * EDIT_EVERY} users):", end=" ")
                print(_limit(cores, web_processes), record.errors or "")
                break
        self._check_edits()

    @contextmanager
    def long_report(self) -> Iterator[None]:
        """Enough of them wait to keep the worker busy throughout."""
        author = Visitor(self._server.url)
        for name in "ABCDE":
            expect(author.get(author.upload(walls(100) | {"name": name}) + "report.pdf"), 202)
        wait_until(lambda: self._database.jobs("progress > 0"), "the long report to start")
        yield
        self._claims.check(
            self._database.jobs("status IN ('waiting', 'running')"), "a long report was being printed throughout"
        )
        self._claims.check(not self._database.jobs("status = 'failed' OR tries > 1"), "and was not disturbed")

    def _run(self, every: float, duration: float) -> tuple[Record, dict[str, float]]:
        with (
            ThreadPoolExecutor(8) as readers,
            cores_used(self._server, self._database) as cores,
            typing(self._typists, every) as record,
        ):
            reports = []
            for start in range(0, int(duration), REPORT_EVERY):
                reports.append(readers.submit(seconds, self._download_report))
                time.sleep(min(REPORT_EVERY, duration - start))
        times = ", ".join(f"{share:.0%} in {record.milliseconds(share):.0f} ms" for share in (0.5, 0.95, 1))
        slowest = max(each.result() for each in reports)
        print(f"  {len(record.seconds)} edits, {len(record.seconds) / duration:.0f} a second: {times}")
        print(f"    {len(reports)} reports, the slowest in {slowest:.1f} s. Cores: {listed(cores, 2)}", flush=True)
        return record, cores

    def _download_report(self) -> None:
        if not self._reader.visitor.download(f"{self._reader.project}report.pdf").startswith(b"%PDF"):
            raise ValueError("The report is not a PDF.")

    def _check_edits(self) -> None:
        total = sum(each.edits for each in self._typists)
        self._claims.check(all(map(Typist.lost_nothing, self._typists)), f"all {total} acknowledged edits are stored")


def _limit(cores: dict[str, float], web_processes: int) -> str:
    ours = sum(used for role, used in cores.items() if role != "machine")
    if cores["machine"] - ours > _OTHERS:
        return "other programs used the machine, so this says nothing. Run it again."
    if cores["machine"] > _FULL * (os.cpu_count() or 1):
        return "every core is busy."
    if cores["web"] > _FULL * web_processes:
        return "each web process uses the one core that Python gives it."
    return "the cores are not full, so edits queue in bursts or wait for the database's lock or disk."


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--database", choices=DATABASES, help="default: both")
    parser.add_argument("--users", type=int, default=60)
    parser.add_argument("--seconds", type=int, default=120)
    parser.add_argument("--web-processes", type=int, help="default: as `envelope serve` chooses")
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--long-report", action="store_true", help="while someone prints 100 assemblies")
    mode.add_argument("--saturate", action="store_true", help="raise the load until the target is missed")
    options, claims = parser.parse_args(), Claims()
    if min(options.users, options.seconds) < 1:
        parser.error("--users and --seconds must be above zero")
    processes = {"ENVELOPE_WORKERS": str(options.web_processes or "")}
    for kind in [options.database] if options.database else DATABASES:
        with temporary_database(kind) as database, Server(environment=database.environment | processes) as server:
            web_processes = sum(role == "web" for role, _process in server.processes())
            print(f"{database.name}, {options.users} users, web processes: {web_processes}", flush=True)
            lesson = Lesson(server, database, options.users, claims)
            if options.saturate:
                lesson.saturate(web_processes)
            elif options.long_report:
                with lesson.long_report():
                    lesson.hold(options.seconds)
            else:
                lesson.hold(options.seconds)
    return claims.exit_status


if __name__ == "__main__":
    sys.exit(main())
