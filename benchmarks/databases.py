"""Throwaway databases for the servers that the proofs start."""

import os
import secrets
import shutil
import signal
import sqlite3
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import psutil
import psycopg


class Database:
    name: str

    def __init__(self, folder: Path, url: str) -> None:
        self.folder, self.url = folder, url
        self.environment = {"DATABASE_URL": url, "ENVELOPE_SECRET_KEY": secrets.token_urlsafe(50)}

    def start(self) -> None:
        pass

    def stop(self) -> None:
        pass

    def processes(self) -> Iterator[tuple[str, psutil.Process]]:
        yield from ()

    def rows(self, query: str) -> list[Any]:
        raise NotImplementedError

    def jobs(self, condition: str) -> int:
        return int(self.rows(f"SELECT count(*) FROM jobs_job WHERE {condition}")[0][0])  # noqa: S608 - our own text


class Sqlite(Database):
    name = "SQLite"

    def __init__(self, folder: Path) -> None:
        self._file = folder / "envelope.sqlite3"
        super().__init__(folder, f"sqlite:///{self._file}")

    def rows(self, query: str) -> list[Any]:
        with closing(sqlite3.connect(self._file, timeout=20)) as connection:
            return connection.execute(query).fetchall()


class Postgres(Database):
    """As in scripts/with-postgres, but with fsync left on, since commits are timed and the server is crashed."""

    name = "PostgreSQL"

    def __init__(self, folder: Path) -> None:
        super().__init__(folder, f"postgres://envelope@/postgres?host={folder}")
        initdb = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
        if initdb is None:
            raise SystemExit("PostgreSQL is not installed. `scripts/with-postgres true` installs it.")
        self._tools = Path(initdb).parent
        self._user = "nobody" if os.geteuid() == 0 else None  # PostgreSQL refuses to run as root.
        if self._user:
            shutil.chown(folder, self._user)
        self._run("initdb", "--username", "envelope", "--auth", "trust", "--encoding", "UTF8", "--no-locale", "-N")

    def start(self) -> None:
        self._run("pg_ctl", "start", "--log", "log", "--options", f"-c listen_addresses= -k {self.folder}")

    def stop(self) -> None:
        """Without a checkpoint, so the next start recovers as after a crash."""
        if (self.folder / "data/postmaster.pid").exists():
            self._run("pg_ctl", "stop", "--mode", "immediate")

    def processes(self) -> Iterator[tuple[str, psutil.Process]]:
        top = psutil.Process(int((self.folder / "data/postmaster.pid").read_text().split()[0]))
        return (("database", each) for each in (top, *top.children()))

    def rows(self, query: str) -> list[Any]:
        with psycopg.connect(self.url) as connection:
            return connection.execute(query).fetchall()

    def _run(self, tool: str, *arguments: str) -> None:
        command = [str(self._tools / tool), "--pgdata", str(self.folder / "data"), *arguments]
        subprocess.run(command, cwd=self.folder, user=self._user, stdout=subprocess.DEVNULL, check=True)


DATABASES: dict[str, type[Sqlite | Postgres]] = {"sqlite": Sqlite, "postgres": Postgres}


@contextmanager
def temporary_database(kind: str) -> Iterator[Database]:
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # Otherwise the servers would outlive the script.
    # Under /tmp, because a socket's path must be short and the server's user must reach it.
    with tempfile.TemporaryDirectory(prefix="envelope-database.", dir="/tmp") as folder:
        database = DATABASES[kind](Path(folder))
        try:
            database.start()
            yield database
        finally:
            database.stop()
