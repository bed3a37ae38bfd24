"""Keep this version's project file and backup for later versions to open: python -m tests.released.make v2

Never make a folder again once its version is released.
"""

import os
import sys
import tempfile
from pathlib import Path

import django
from django.core.management import call_command
from django.test.utils import setup_test_environment


def make(folder):
    from envelope.engine.document import dump
    from projects import store
    from tests.released.sample import fill

    call_command("migrate", verbosity=0)
    _client, project = fill()
    folder.mkdir()
    (folder / "project.json").write_bytes(dump(store.document_of(project)))
    call_command("backup", str(folder / "installation.backup"))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as data:
        os.environ.update(DJANGO_SETTINGS_MODULE="envelope.settings", ENVELOPE_DATA_DIR=data, DATABASE_URL="")
        os.environ["ENVELOPE_SECRET_KEY"] = "the sample's key, which is no secret"
        django.setup()
        setup_test_environment()
        make(Path(__file__).with_name(sys.argv[1]))
