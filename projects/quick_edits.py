"""What the one-click edits of projects, assemblies and details share."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from itertools import count
from typing import TypeVar

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext

from envelope.engine.document import Assembly, Detail, InvalidProjectError, Settings, limits, validate, without_mark
from envelope.web.language import voice
from envelope.web.live.stored import StaleEditError
from envelope.web.text import one_line
from projects.contents import contents_of
from projects.models import Part, Project
from projects.sidebar import sidebar

NamedT = TypeVar("NamedT", Assembly, Settings)
CopiedT = TypeVar("CopiedT", Assembly, Detail)
FoundT = TypeVar("FoundT")


@contextmanager
def refusal_as_message(request: HttpRequest) -> Iterator[None]:
    """Leave the block where an edit is refused, and say why on the next page."""
    try:
        yield
    except InvalidProjectError as error:
        reasons = " ".join(fault.message(voice()) for fault in error.faults)
        messages.error(request, gettext("Nothing was changed. %(reasons)s") % {"reasons": reasons})
    except StaleEditError:
        messages.error(request, gettext("Nothing was changed, because another window was saving. Try again."))


def deleted_or_not(find: Callable[..., FoundT], *keys: object) -> FoundT:
    """A double click or a second tab may delete or restore the same thing twice, which is no fault."""
    try:
        return find(*keys, deleted=False)
    except Http404:
        return find(*keys, deleted=True)


def question_before_deleting(request: HttpRequest, project: Project, part: Part, title: str) -> HttpResponse | None:
    """About what else is made of the part. None where the part is not in use, or the user has answered already."""
    if part.deleted or request.POST.get("confirmed"):
        return None
    contents, key = contents_of(project), part.data["id"]
    details = zip(contents.details, contents.source.details, strict=True)
    users = [(entry.part, entry.title) for entry, detail in details if key in detail.references.values()]
    in_envelope = contents.given_envelope is not None and key in contents.given_envelope.references
    if not (users or in_envelope):
        return None
    frame = sidebar(project, contents.settings, contents)
    context = {"name": title, "users": users, "in_envelope": in_envelope, **frame}
    return render(request, "projects/details/confirm_delete.html", context)


def renamed(document: NamedT, name: str) -> NamedT:
    """An empty name brings the default one back."""
    return validate(type(document), document.as_data() | {"name": one_line(name) or None})


def copy_name(name: str, taken: Collection[str | None] = ()) -> str:
    """The first of “Wall (copy)”, “Wall (copy 2)” and so on that is free. A copy of a copy joins that series."""
    first, further = gettext("%(name)s (copy)"), gettext("%(name)s (copy %(number)s)")
    for template in (first, further):
        if found := re.fullmatch(_pattern(template), name):
            name = found[1]
            break

    def candidate(number: int) -> str:
        template = first if number == 1 else further
        room = limits.NAME_LENGTH - len(template % {"name": "", "number": number})
        return template % {"name": name[:room], "number": number}

    return next(each for each in map(candidate, count(1)) if each not in taken)


def copy_of(original: CopiedT, siblings: Iterable[Part]) -> CopiedT:
    """One without a name stays so, since its automatic title follows what it becomes. The mark stays behind."""
    data = original.as_data()
    name = without_mark(original.name or "", data.pop("mark", None))
    name = name and copy_name(name, {part.data.get("name") for part in siblings})
    return validate(type(original), data | {"name": name or None})


def _pattern(template: str) -> str:
    return re.escape(template % {"name": "NAME", "number": "NUMBER"}).replace("NAME", "(.+)").replace("NUMBER", r"\d+")
