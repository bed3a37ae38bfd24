"""What a report leaves out by its nature. The checks that lack an input are listed by their assemblies."""

from collections.abc import Callable

from envelope.engine import AssemblyResult, ProjectResult
from envelope.voice import Voice
from envelope.voice import gettext_noop as _

_AIR = _("Air permeability of the assemblies and their joints.")
_JUNCTIONS = _("Junctions and other thermal bridges, beyond the allowances stated above.")
_OTHER_JUNCTIONS = _("Junctions other than the details above, and condensation inside those details.")
_BUILDING = _("Thermal stability of rooms, and the mean U of the building.")
_CERTIFICATE = _("Thermal stability of rooms, and the energy performance of the building.")
_ASSEMBLIES = _("The assemblies themselves: this report holds only details.")
_WHERE_PRINTED: dict[str, Callable[[AssemblyResult], object]] = {
    _("Whether a floor’s class suits the use of its room."): lambda result: (
        result.contact and not result.assembly.floor_room
    ),
}


def omissions(result: ProjectResult, voice: Voice) -> list[str]:
    further = [text for text, applies in _WHERE_PRINTED.items() if any(map(applies, result.assemblies))]
    if result.details and not result.assemblies:
        further.append(_ASSEMBLIES)
    junctions = _OTHER_JUNCTIONS if result.details else _JUNCTIONS
    building = _CERTIFICATE if result.whole_envelope and result.whole_envelope.sums else _BUILDING
    return [voice.gettext(text) for text in (_AIR, junctions, building, *further)]
