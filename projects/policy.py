"""What may be done with a project. Another app registers a policy, and names it in the projects that it makes."""

from collections.abc import Callable, Mapping, Sequence

from django.http import HttpRequest

from envelope.engine.assembly import AssemblyResult
from envelope.engine.document import Assembly, InvalidProjectError, Settings
from envelope.voice import gettext_noop
from envelope.web.live.actions import Action
from envelope.web.live.inputs import Data
from projects.history import State
from projects.models import Part, Project

FIXED = gettext_noop("This cannot be changed here.")


class Policy:
    """An ordinary project's: everything is allowed."""

    confined = False
    restricted = False  # the editor offers only layers and their thicknesses
    frozen = False  # nothing can be changed any more
    advice = True
    limits_materials = False
    locked_layers: frozenset[str] = frozenset()  # by id
    settings: Settings | None = None  # in force in the editor, in place of the project's own

    def check(self, kind: str, before: State, after: State) -> None:
        """The store asks before every write. Raises InvalidProjectError with the reason."""

    def check_assembly(self, before: Assembly, after: Assembly, /) -> None:
        """Raises InvalidProjectError with the reason."""

    def allows(self, before: Assembly, after: Assembly) -> bool:
        try:
            self.check_assembly(before, after)
        except InvalidProjectError:
            return False
        return True

    def actions(self, usual: Mapping[str, Action]) -> Mapping[str, Action]:
        return usual


class Confinement(Policy):
    """Keeps a project to the editor and the history of its one assembly. As it stands, it lets nobody in."""

    confined = restricted = True
    advice = False
    # In the editor: above the layers, in an opened layer, and above the results.
    heading_template = options_template = panel_template = ""
    stylesheet = ""

    def admits(self, _request: HttpRequest, /) -> bool:
        """Asked once the visitor is known to own the project."""
        return False

    def check(self, kind: str, before: State, after: State) -> None:
        if kind != Part.Kind.ASSEMBLY or before["deleted"] or after["deleted"]:
            raise InvalidProjectError.because(FIXED)
        self.check_assembly(Assembly.model_validate(before["data"]), Assembly.model_validate(after["data"]))

    def check_assembly(self, _before: Assembly, _after: Assembly, /) -> None:
        raise InvalidProjectError.because(FIXED)

    def picks(self, _query: str, _purpose: str, /) -> Data:
        """The `materials` and `starters` that the picker offers."""
        return {}

    def context(self, _result: AssemblyResult, /) -> Data:
        """For the policy's own templates."""
        return {}

    def ways_out(self) -> Sequence[tuple[str, str]]:
        """The addresses and labels of the sidebar's first links."""
        return ()


_ORDINARY = Policy()
_registered: dict[str, Callable[[Project], Confinement]] = {}


def register(key: str, make: Callable[[Project], Confinement]) -> None:
    _registered[key] = make


def policy_of(project: Project) -> Policy:
    """Made once for each copy of the project in memory, so once a request. An unknown key closes the project."""
    if not project.policy:
        return _ORDINARY
    if "_policy" not in vars(project):
        make = _registered.get(project.policy)
        vars(project)["_policy"] = make(project) if make else Confinement()
    policy: Policy = vars(project)["_policy"]
    return policy
