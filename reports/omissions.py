"""What a report leaves out by its nature. The checks that lack an input are listed by their assemblies."""

from collections.abc import Callable

from envelope.engine import AssemblyResult, ProjectResult
from envelope.voice import Voice
from envelope.voice import gettext_noop as _

_ALWAYS = (
    _("Air permeability of the assemblies and their joints."),
    _("Junctions and other thermal bridges, beyond the allowances stated above."),
    _("Thermal stability of rooms, and the mean U of the building."),
)
_WHERE_PRINTED: dict[str, Callable[[AssemblyResult], object]] = {
    _("Whether a floor’s class suits the use of its room."): lambda result: result.contact,
}


def omissions(result: ProjectResult, voice: Voice) -> list[str]:
    further = [text for text, applies in _WHERE_PRINTED.items() if any(map(applies, result.assemblies))]
    return [voice.gettext(text) for text in (*_ALWAYS, *further)]
