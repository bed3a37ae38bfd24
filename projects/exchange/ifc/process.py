"""Reading a model in a child process, so that a crash of the native parser ends as a refusal."""

import json
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from pathlib import Path

from envelope.engine import InvalidProjectError
from envelope.voice import gettext_noop
from projects.exchange.ifc import intake
from projects.exchange.ifc.contents import Contents

CHILD = (sys.executable, "-P", "-m", "projects.exchange.ifc.reader")
MOST_SECONDS = 600


def read_apart(path: Path, report: Callable[[float], None] = lambda _progress: None) -> Contents:
    """Raises InvalidProjectError, which names the cause."""
    intake.require_library()
    try:
        with path.open("rb") as file:
            intake.check(file)
    except OSError as error:
        message = gettext_noop("The file “%(path)s” cannot be read: %(reason)s.")
        raise InvalidProjectError.because(message, path=str(path), reason=error.strerror or error) from error
    with (
        tempfile.TemporaryDirectory() as scratch,
        subprocess.Popen([*CHILD, path.absolute(), scratch], stdout=subprocess.PIPE) as child,  # noqa: S603
    ):
        timer = threading.Timer(MOST_SECONDS, child.kill)
        timer.start()
        try:
            for line in child.stdout or ():
                match json.loads(line) if line.startswith(b"{") and line.endswith(b"}\n") else None:
                    case {"progress": progress}:
                        report(progress)
                    case {"refusal": template, "values": values}:
                        raise InvalidProjectError.because(template, **values)
                    case {"contents": contents}:
                        return Contents.model_validate(contents)
        finally:
            timer.cancel()
            child.kill()
    message = gettext_noop("The model could not be read: it is damaged, or needs too much time or memory.")
    raise InvalidProjectError.because(message)
