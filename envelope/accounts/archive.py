"""All of a user's data as one ZIP."""

from collections.abc import Sequence
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

from envelope.accounts import holdings
from envelope.accounts.models import User
from envelope.web.downloads import safe_filename


def write_archive(user: User, target: IO[bytes]) -> None:
    taken: set[str] = set()
    with ZipFile(target, "w", ZIP_DEFLATED) as archive:
        for holding in holdings.registered:
            for path, content in holding.files(user):
                archive.writestr(_free_name(path, taken), content)


def _free_name(path: Sequence[str], taken: set[str]) -> str:
    """Numbered where it is taken, as a file system that ignores case would see it."""
    folders = [safe_filename(f"{folder}.").removesuffix(".") for folder in path[:-1]]
    file = safe_filename(path[-1])
    stem, _dot, extensions = file.partition(".")
    name, number = "/".join([*folders, file]), 1
    while name.casefold() in taken:
        number += 1
        name = "/".join([*folders, f"{stem} ({number}).{extensions}"])
    taken.add(name.casefold())
    return name
