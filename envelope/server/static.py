"""Static files for `envelope serve`: named by their content, compressed, and collected only when they change."""

import hashlib
import shutil
import tempfile
from pathlib import Path

from django.contrib.staticfiles.finders import get_finders
from django.contrib.staticfiles.management.commands import collectstatic
from django.core.management import call_command
from whitenoise.storage import CompressedManifestStaticFilesStorage

# Parts of htmx that we never load. Its extensions name a module that is not there, which would stop the hashing.
UNUSED = ["django_htmx/ext/*", "django_htmx/htmx-4*"]


class HashedStorage(CompressedManifestStaticFilesStorage):  # type: ignore[misc]
    support_js_module_import_aggregation = True  # Our modules import each other.


def collect(parent: Path) -> Path:
    """Return a folder under `parent` that holds the current static files, and remove those of older versions."""
    folder = parent / _fingerprint()
    if folder.is_dir():
        return folder
    parent.mkdir(exist_ok=True)
    # Built aside and renamed, so that an interrupted start leaves no half-filled folder in use.
    with tempfile.TemporaryDirectory(dir=parent, prefix=".") as scratch:
        draft = Path(scratch, "draft")
        command = collectstatic.Command()
        command.storage = HashedStorage(location=draft)
        call_command(command, ignore_patterns=UNUSED, interactive=False, verbosity=0)
        try:
            draft.rename(folder)
        except OSError:
            if not folder.is_dir():  # Otherwise a second server was quicker.
                raise
    for older in parent.glob("[0-9a-f]" * len(folder.name)):
        if older != folder:
            shutil.rmtree(older, ignore_errors=True)
    return folder


def _fingerprint() -> str:
    files = {Path(storage.path(name)) for finder in get_finders() for name, storage in finder.list([])}
    digest = hashlib.sha256()
    for path in sorted(files):
        digest.update(bytes(path) + path.read_bytes())
    return digest.hexdigest()[:16]
