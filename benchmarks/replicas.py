"""One user's journey on two web servers and two workers. Run with `python -m benchmarks.replicas`.

Each request goes to the other server. The four have a data folder each, and share only PostgreSQL and the secret key.
"""

import re
import secrets
import sys
from contextlib import ExitStack

from benchmarks.claims import Claims
from benchmarks.databases import Database, temporary_database
from benchmarks.details import CHI, PSI, TOLERANCE, WITH_DETAILS
from benchmarks.pagination import check_report
from benchmarks.server import Server, Service, wait_until
from benchmarks.typist import Typist
from benchmarks.visitor import Visitor, expect, walls

EMAIL = "designer@example.org"
WALLS = 8
FAILED_SIGN_INS, MODEL_UPLOADS = 10, 60  # the limits


def _edit_and_sign_up(visitor: Visitor, urls: list[str], claims: Claims) -> None:
    typist, password = Typist(visitor), secrets.token_urlsafe()
    statuses = [typist.edit() for _ in range(3)]
    expect(visitor.post("/accounts/signup/", {"email": EMAIL, "password1": password}), 302)
    statuses += [typist.edit() for _ in range(3)]
    before_last = typist.thicknesses.copy()
    statuses.append(typist.edit())
    claims.check(set(statuses) == {200} and typist.lost_nothing(), "a guest uploads, edits, signs up and edits on")
    expect(visitor.post(f"{typist.project}history/undo/"), 200)
    claims.check(typist.stored_thicknesses() == before_last, "undo takes back the last edit")
    expect(visitor.post(f"{typist.project}history/redo/"), 200)
    claims.check(typist.stored_thicknesses() == typist.thicknesses, "redo brings it back")
    elsewhere = Visitor(*urls)
    elsewhere.get("/accounts/login/")
    expect(elsewhere.post("/accounts/login/", {"login": EMAIL, "password": password}), 302)
    claims.check(all(elsewhere.get(typist.editor).status_code == 200 for _ in urls), "one sign-in holds on both")


def _solve(visitor: Visitor, database: Database, claims: Claims) -> None:
    def figures(path: str) -> set[str]:
        return {re.findall(r'data-test="psi">([^<]*)', visitor.get(path).text)[0] for _server in range(2)}

    cases = {"2D": PSI, "3D": CHI}
    paths = visitor.parts(visitor.upload(WITH_DETAILS), "junctions")
    for (name, expected), path in zip(cases.items(), paths, strict=True):
        expect(visitor.poll(f"{path}solve/", post=True), 204)
        solved, shown = database.jobs("tries > 0"), figures(path)
        cached = all(visitor.post(f"{path}solve/").status_code == 204 for _server in range(2))
        once = cached and database.jobs("tries > 0") == solved and not database.jobs("tries > 1")
        right = len(shown) == 1 and abs(float(min(shown)) - expected) < TOLERANCE
        claims.check(once and right, f"a {name} field is solved once, and both show {', '.join(shown)}")


def _print(visitor: Visitor, database: Database, claims: Claims) -> None:
    report = visitor.upload(walls(WALLS)) + "report.pdf"
    for language in ("en", "cs"):
        expect(visitor.get(f"{report}?lang={language}"), 202)
    wait_until(lambda: database.jobs("status = 'running'") == 2 or not database.jobs("status = 'waiting'"), "workers")
    claims.check(database.jobs("status = 'running'") == 2, "each worker takes one of two long reports")
    first, second = (visitor.download(f"{report}?lang=en") for _server in range(2))
    claims.check(first == second != visitor.download(f"{report}?lang=cs"), "both servers send the same PDF")
    check_report(first, WALLS, claims)


def _reach_limits(visitor: Visitor, claims: Claims) -> None:
    """Each server sees only half of the tries. The first count is in Django's cache, and the second in a table."""
    visitor.get("/accounts/login/")
    wrong = {"login": "nobody@example.org", "password": "mistyped"}
    refused = ["Too many" in visitor.post("/accounts/login/", wrong).text for _ in range(FAILED_SIGN_INS + 2)]
    claims.check(refused == [False] * FAILED_SIGN_INS + [True] * 2, f"both refuse after {FAILED_SIGN_INS} bad sign-ins")
    statuses = [visitor.post("/ifc/").status_code for _ in range(MODEL_UPLOADS + 2)]
    claims.check(statuses == [422] * MODEL_UPLOADS + [429] * 2, f"both refuse after {MODEL_UPLOADS} uploads of a model")


def main() -> int:
    claims = Claims()
    with ExitStack() as stack:
        database = stack.enter_context(temporary_database("postgres"))
        urls = [stack.enter_context(Server("--no-worker", environment=database.environment)).url for _ in range(2)]
        for _ in range(2):
            stack.enter_context(Service("worker", environment=database.environment))
        visitor = Visitor(*urls)
        _edit_and_sign_up(visitor, urls, claims)
        _solve(visitor, database, claims)
        _print(visitor, database, claims)
        _reach_limits(Visitor(*urls), claims)
    return claims.exit_status


if __name__ == "__main__":
    sys.exit(main())
