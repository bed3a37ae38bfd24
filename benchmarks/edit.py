"""An edit of an eight-layer wall against a bare signed-in view. Run with `python -m benchmarks.edit`."""

import sys
from itertools import count

from benchmarks import site
from benchmarks.timing import fastest, holds
from benchmarks.wall import INSULATION, PROJECT

AT_MOST = 20


def main() -> int:
    user, client = site.start()
    from django.db import connection
    from django.test.utils import CaptureQueriesContext

    from envelope.engine import load
    from projects import store

    [part] = store.assembly_parts(store.create_project(user, load(PROJECT)))
    revisions = count(part.revision)

    def edit(tab: str = "temperature") -> None:
        revision = next(revisions)
        values = {"revision": revision, "view.tab": tab, f"field.layers.{INSULATION}.thickness_mm": 100 + revision % 99}
        assert client.post(part.get_absolute_url(), values).status_code == 200

    edited, bare = fastest(edit, lambda: client.get(site.BARE), rounds=200)
    baseline = ("Bare signed-in view", bare)
    met = holds(("Edit: save, assess, render", edited), baseline, AT_MOST)
    with CaptureQueriesContext(connection) as queries:
        edit()
    print(f"{len(queries)} queries an edit")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
