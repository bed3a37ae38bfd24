"""Which assemblies are compared. The address holds them in order, as `?a=12&a=15`."""

from collections import defaultdict
from collections.abc import Sequence

from django.http import HttpRequest
from django.urls import reverse

from envelope.engine import document
from envelope.engine.document import without_mark
from envelope.engine.document.limits import NAME_LENGTH
from envelope.web.language import voice
from envelope.wording.assembly.names import assembly_title
from projects.contents import Contents
from projects.models import Part, Project

LETTERS = "ABCD"
MOST = len(LETTERS)
KEY = "a"


def chosen_parts(request: HttpRequest, contents: Contents) -> list[Part]:
    """An id that names no assembly is passed over, since an address outlives a deleted assembly."""
    by_id = {str(entry.part.pk): entry.part for entry in contents.assemblies}
    asked = [by_id[key] for key in dict.fromkeys(request.GET.getlist(KEY)) if key in by_id]
    return (asked or _first_alike(contents))[:MOST]


def address(route: str, project: Project, chosen: Sequence[Part], *args: int) -> str:
    return reverse(route, args=[project.pk, *args], query={KEY: [part.pk for part in chosen]})


def compared_document(contents: Contents, chosen: Sequence[Part]) -> document.Project:
    """Namesakes are named as the whole project tells them apart."""
    entries = {entry.part: entry for entry in contents.assemblies}

    def named(part: Part) -> document.Assembly:
        assembly, title = contents.source.assemblies[entries[part].index], entries[part].title
        own = assembly_title(assembly, voice(), contents.source.edition)
        name = without_mark(title, assembly.mark)[-NAME_LENGTH:]
        return assembly if title == own else assembly.model_copy(update={"name": name})

    return document.Project.of(contents.settings, tuple(map(named, chosen)))


def _first_alike(contents: Contents) -> list[Part]:
    alike = defaultdict(list)
    for entry, assembly in zip(contents.assemblies, contents.source.assemblies, strict=True):
        alike[assembly.element].append(entry.part)
    first = [entry.part for entry in contents.assemblies[:1]]
    return next((group for group in alike.values() if len(group) > 1), first)
