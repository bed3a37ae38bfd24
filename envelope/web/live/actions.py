"""A button of a live form names an action: a function that changes the document."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from django.http import HttpRequest

from envelope.voice import gettext_noop
from envelope.web.live.inputs import Data
from envelope.web.live.paths import find

GONE = gettext_noop("That is no longer there, so nothing was changed.")


@dataclass
class Edit:
    """What an action works on. It changes `data`, and may say where the user goes next."""

    data: Data
    arguments: Mapping[str, str]
    request: HttpRequest
    view: dict[str, str]
    focus: str = ""
    may_drop: bool = False  # the user is asked about what it drops, as a program cannot be
    has_faults: bool = False  # some input on the page holds a text that was refused

    @property
    def path(self) -> str:
        return self.arguments["path"]

    def target(self) -> Data:
        """The object that the action's `path` names."""
        found = find(self.data, self.path).value
        if not isinstance(found, dict):
            raise LookupError(self.path)
        return found


# It refuses with InvalidProjectError, which gives the reason, or with LookupError, for which the user reads GONE.
Action = Callable[[Edit], None]
