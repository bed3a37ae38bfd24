"""Which assemblies are compared. The address holds them in order, as `?a=12&a=15`."""

from collections import defaultdict
from collections.abc import Sequence

from django.http import HttpRequest
from django.urls import reverse

from envelope.engine import document
from projects.models import Part, Project

LETTERS = "ABCD"
MOST = len(LETTERS)
KEY = "a"


def chosen_parts(request: HttpRequest, parts: Sequence[Part]) -> list[Part]:
    """An id that names none of `parts` is passed over, since an address outlives a deleted assembly."""
    by_id = {str(part.pk): part for part in parts}
    asked = [by_id[key] for key in dict.fromkeys(request.GET.getlist(KEY)) if key in by_id]
    return (asked or _first_alike(parts))[:MOST]


def address(route: str, project: Project, chosen: Sequence[Part], *args: int) -> str:
    return reverse(route, args=[project.pk, *args], query={KEY: [part.pk for part in chosen]})


def compared_document(settings: document.Settings, chosen: Sequence[Part]) -> document.Project:
    return document.Project.of(settings, tuple(document.Assembly.model_validate(part.data) for part in chosen))


def _first_alike(parts: Sequence[Part]) -> list[Part]:
    alike = defaultdict(list)
    for part in parts:
        alike[document.Assembly.model_validate(part.data).element].append(part)
    return next((group for group in alike.values() if len(group) > 1), list(parts[:1]))
