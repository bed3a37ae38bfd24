"""A long report against a short one, and the server's memory. Run with `python -m benchmarks.long_report`."""

import argparse
import sys
import time

from benchmarks.claims import Claims
from benchmarks.databases import Database, temporary_database
from benchmarks.details import WITH_DETAILS
from benchmarks.pagination import check_report
from benchmarks.server import Server, wait_until
from benchmarks.typist import Typist
from benchmarks.usage import MEGABYTE, listed, peak_megabytes
from benchmarks.visitor import Visitor, expect, walls

FEWEST = 6  # a shorter report is not a job
SLACK = 1.2  # ten times the assemblies may take twelve times as long
REPORT_MB, IDLE_MB = 500, 200


def _print(visitor: Visitor, database: Database, count: int, name: str, style: str) -> tuple[float, bytes]:
    """Timed by the job's row, since the progress page's polling would round the short report up."""
    path = visitor.upload(walls(count) | {"name": name}) + f"report.pdf?style={style}"
    start = time.monotonic()
    expect(visitor.get(path), 202)
    wait_until(lambda: not database.jobs("status IN ('waiting', 'running')"), "the report", 900)
    pdf = visitor.download(path)
    return time.monotonic() - start, pdf


def _check_idle(server: Server, when: str, claims: Claims) -> None:
    time.sleep(2)
    resident = server.process("web").memory_info().rss / MEGABYTE
    claims.check(resident < IDLE_MB, f"the idle web process holds {resident:.0f} MB {when}; under {IDLE_MB}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--short", type=int, default=10)
    parser.add_argument("--long", type=int, default=100)
    parser.add_argument("--style", choices=["full", "brief"], default="full")
    options, claims = parser.parse_args(), Claims()
    if not FEWEST <= options.short < options.long:
        parser.error(f"--short must be at least {FEWEST}, and less than --long")
    with temporary_database("sqlite") as database, Server(environment=database.environment) as server:
        typist = Typist(visitor := Visitor(server.url))
        typist.edit()
        visitor.download(f"{typist.project}report.pdf")
        _check_idle(server, "after an edit and a report", claims)

        _print(visitor, database, FEWEST, "Warm-up", options.style)
        with peak_megabytes(server) as peak:
            short, _pdf = _print(visitor, database, options.short, "Short", options.style)
            long, pdf = _print(visitor, database, options.long, "Long", options.style)
        most = SLACK * options.long / options.short
        times = f"{options.short} assemblies take {short:.1f} s and {options.long} take {long:.1f} s"
        claims.check(long <= most * short, f"{times}: {long / short:.1f} times as long; at most {most:.1f}")
        making = peak["worker"] + peak["job printer"]
        claims.check(making <= REPORT_MB, f"the worker and its printer hold {making:.0f} MB; at most {REPORT_MB}")
        print(f"    The whole site holds {sum(peak.values()):.0f} MB: {listed(peak, 0)}")
        check_report(pdf, options.long, claims)
        _check_idle(server, f"after sending that PDF of {len(pdf) / MEGABYTE:.1f} MB", claims)

        flat, _spatial = visitor.parts(visitor.upload(WITH_DETAILS), "junctions")
        expect(visitor.post(f"{flat}solve/"), 204)
        expect(visitor.get(flat), 200)
        _check_idle(server, "after solving and drawing a 2D field", claims)
    return claims.exit_status


if __name__ == "__main__":
    sys.exit(main())
