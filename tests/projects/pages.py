"""What the tests of the project pages share."""

from django.urls import reverse

from envelope.engine import load
from projects import store

# R = 0.13 + 0.2 / 0.04 + 0.04 = 5.17, so U = 1 / 5.17 + 0.02 = 0.213
INSULATION = {"thickness_mm": 200, "material": {"name": "Pěna", "conductivity": 0.04, "mu": 30}}


def house_file(name="Dům", walls=("A", "B", "C")):
    assemblies = [{"name": wall, "layers": [INSULATION]} for wall in walls]
    return {"format": "envelope", "version": 1, "name": name, "assemblies": assemblies}


def house_of(user, **details):
    return store.create_project(user, load(house_file(**details)))


def url(route, *things):
    return reverse(f"projects:{route}", args=[thing.pk for thing in things])


def names(project):
    return [assembly.name for assembly in store.document_of(project).assemblies]
