"""The backup file: gzipped lines of JSON.

The first line is the `Header`. Each `Table` is followed by its rows, as lists. The last line counts the rows.
"""

import gzip
import json
import re
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import datetime
from importlib.metadata import version
from typing import IO, Any

from django.core.management import CommandError
from django.utils.crypto import salted_hmac
from pydantic import BaseModel

FORMAT = "envelope-backup"
FORMAT_VERSION = 1
THIS_RELEASE = version("envelope-thermal")
_LONGEST_HEADER = 1024**2

Row = list[Any]


class Header(BaseModel):
    format: str = FORMAT
    version: int = FORMAT_VERSION
    release: str = THIS_RELEASE
    made_at: datetime
    migrations: list[tuple[str, str]]
    secret_key: str | None  # None where it came from the environment, whose owner keeps it
    key_digest: str


class Table(BaseModel):
    model: str
    columns: list[str]
    last_id: int | None  # the last one given out, which may since have been deleted


def key_digest(secret_key: str) -> str:
    return salted_hmac(FORMAT, "", secret=secret_key, algorithm="sha256").hexdigest()


def write(file: IO[bytes], header: Header, entries: Iterable[Table | Row]) -> int:
    """Returns the number of rows."""
    rows = 0
    with gzip.GzipFile(filename="", fileobj=file, mode="wb", compresslevel=6) as packed:
        packed.write(_line(header.model_dump(mode="json")))
        for entry in entries:
            packed.write(_line(entry.model_dump() if isinstance(entry, Table) else entry))
            rows += isinstance(entry, list)
        packed.write(_line({"rows": rows}))
    return rows


def is_backup(file: IO[bytes]) -> bool:
    try:
        with _unpacked(file) as packed:
            _first_line(packed)
    except CommandError:
        return False
    return True


def verify(file: IO[bytes]) -> Header:
    """Read the whole file, since gzip's checksum comes last."""
    with _unpacked(file) as packed:
        data = _first_line(packed)
        if data["version"] > FORMAT_VERSION or _numbers(data["release"]) > _numbers(THIS_RELEASE):
            raise CommandError(
                f"The backup is from a newer Envelope ({data['release']}) than this one ({THIS_RELEASE}). Update first."
            )
        header = Header.model_validate(data)
    for _entry in entries(file):
        pass
    return header


def entries(file: IO[bytes]) -> Iterator[Table | Row]:
    rows, stated = 0, None
    with _unpacked(file) as packed:
        packed.readline()
        for entry in map(json.loads, packed):
            if isinstance(entry, list):
                rows += 1
                yield entry
            elif "rows" in entry:
                stated = entry["rows"]
            else:
                yield Table.model_validate(entry)
        if rows != stated:
            raise EOFError


@contextmanager
def _unpacked(file: IO[bytes]) -> Iterator[gzip.GzipFile]:
    file.seek(0)
    if file.read(2) != b"\x1f\x8b":
        raise CommandError("The file is not an Envelope backup.")
    file.seek(0)
    try:
        with gzip.GzipFile(fileobj=file, mode="rb") as packed:
            yield packed
    except (gzip.BadGzipFile, zlib.error, EOFError, ValueError, KeyError, TypeError) as error:
        raise CommandError("The backup is damaged or cut off.") from error


def _first_line(packed: gzip.GzipFile) -> dict[str, Any]:
    line = packed.readline(_LONGEST_HEADER)
    if f'"{FORMAT}"'.encode() not in line:
        raise CommandError("The file is not an Envelope backup.")
    return dict(json.loads(line))


def _line(value: object) -> bytes:
    return json.dumps(value, separators=(",", ":")).encode() + b"\n"


def _numbers(release: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", release)[:3]]
