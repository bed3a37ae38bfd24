"""Where this installation keeps its assets, its data and its secret key."""

import os
import secrets
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from django.core.exceptions import ImproperlyConfigured

PACKAGE_DIR = Path(__file__).resolve().parent
# A wheel carries templates/, static/ and locale/ inside the package; a checkout has them beside it.
IS_CHECKOUT = not (PACKAGE_DIR / "locale").is_dir()
ASSETS_DIR = PACKAGE_DIR.parent if IS_CHECKOUT else PACKAGE_DIR


def data_dir() -> Path:
    if chosen := os.environ.get("ENVELOPE_DATA_DIR"):
        return Path(chosen).expanduser().resolve()
    if IS_CHECKOUT:
        return ASSETS_DIR / ".data"
    if sys.platform == "win32":
        return Path(os.environ["LOCALAPPDATA"], "Envelope")
    if sys.platform == "darwin":
        return Path.home() / "Library/Application Support/Envelope"
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local/share", "envelope")


def writable(folder: Path) -> Path:
    """Return the folder, created for its owner alone if it is missing."""
    advice = "Set ENVELOPE_DATA_DIR to a folder that you may write to."
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(f"Cannot create the data folder {folder}: {error.strerror}. {advice}") from error
    if not os.access(folder, os.W_OK | os.X_OK):
        raise ImproperlyConfigured(f"The data folder {folder} is read-only. {advice}")
    return folder


@contextmanager
def replacing(path: Path) -> Iterator[IO[bytes]]:
    """A new file of mode 600 that takes the path only if the block ends well."""
    handle, draft = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.")
    try:
        with os.fdopen(handle, "wb") as file:
            yield file
            file.flush()
            os.fsync(handle)
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)


def secret_key_path(folder: Path) -> Path:
    return folder / "secret-key"


def stored_secret_key(folder: Path) -> str:
    """Read the installation's secret key, generating it on first use."""
    path = secret_key_path(folder)
    if not path.exists():
        # The draft has mode 600. Linking it lets processes that start together agree on one whole key.
        with tempfile.NamedTemporaryFile("w", dir=writable(folder)) as draft, suppress(FileExistsError):
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            os.link(draft.name, path)
    try:
        key = path.read_text().strip()
    except OSError as error:
        raise ImproperlyConfigured(f"Cannot read the secret key {path}: {error.strerror}.") from error
    if not key:
        raise ImproperlyConfigured(f"{path} is empty. Restore it, or delete it to get a new key.")
    return key
