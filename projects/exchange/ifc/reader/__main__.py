"""Given a model and a scratch folder, prints lines of JSON: the progress, and then the contents or a refusal."""

import json
import sys
from pathlib import Path

from envelope.engine import InvalidProjectError
from projects.exchange.ifc.reader.elements import read


def _send(**message: object) -> None:
    sys.stdout.buffer.write(b"\n" + json.dumps(message).encode() + b"\n")
    sys.stdout.flush()


if __name__ == "__main__":
    try:
        contents = read(Path(sys.argv[1]), Path(sys.argv[2]), lambda progress: _send(progress=progress))
    except InvalidProjectError as error:
        _send(refusal=error.faults[0].template, values=dict(error.faults[0].values))
    else:
        _send(contents=contents.model_dump())
