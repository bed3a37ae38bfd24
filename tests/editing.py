"""Stored projects, and the requests that the editor's script makes."""

import re
from html import unescape
from itertools import count

from envelope.engine import load
from projects import store
from tests.builders import BRICK, EPS, assembly, project, solid

_sequence = count(1)


def wall(**keys):
    """RT = 0.13 + 0.3/0.8 + 0.16/0.04 + 0.04 = 4.545, and U = 0.240 with ΔU."""
    return assembly(solid(300, BRICK, id="brick"), solid(160, EPS, id="eps"), **{"name": "Wall", **keys})


def stored(owner, *assemblies, **settings):
    """The part of the first assembly in a new project."""
    return store.assembly_parts(store.create_project(owner, load(project(*assemblies, **settings))))[0]


def edit(client, part, typed=None, *, action="", view=None, revision=None, extra=None, **arguments):
    """Post to a part's page, and read the part again."""
    values = {"revision": revision or part.revision, "tab": "tab", "sequence": next(_sequence), "action": action}
    for prefix, entries in (("field", typed), ("with", arguments), ("view", view)):
        values |= {f"{prefix}.{key}": value for key, value in (entries or {}).items()}
    response = client.post(part.get_absolute_url(), values | (extra or {}))
    part.refresh_from_db()
    return response


def shown_u(response):
    return re.search(r'data-test="u">([^<]*)<', response.text)[1]


def fault(response, name):
    found = re.search(rf'id="e-{re.escape(name)}"[^>]*>([^<]*)<', response.text)
    return found and unescape(found[1])
