"""What the one-click edits of projects and assemblies share."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from django.contrib import messages
from django.http import Http404, HttpRequest
from django.utils.translation import gettext

from envelope.engine.document import Assembly, InvalidProjectError, Settings, limits, validate
from envelope.web.language import voice
from envelope.web.text import one_line
from projects.store import StaleEditError

NamedT = TypeVar("NamedT", Assembly, Settings)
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


def renamed(document: NamedT, name: str) -> NamedT:
    """An empty name brings the default one back."""
    return validate(type(document), document.as_data() | {"name": one_line(name) or None})


def copy_name(name: str) -> str:
    template = gettext("%(name)s (copy)")
    room = limits.NAME_LENGTH - len(template % {"name": ""})
    return template % {"name": name[:room]}
