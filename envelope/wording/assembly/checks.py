"""An assembly's checks in their order, each as one line."""

from envelope.engine import AssemblyResult
from envelope.engine.findings import CheckName
from envelope.voice import Voice
from envelope.wording.heat.check import U_CHECK
from envelope.wording.heat.contact_check import CONTACT_CHECK
from envelope.wording.lines import CheckLine
from envelope.wording.moisture.checks import CONDENSATION_CHECK, SURFACE_CHECK

_CHECKS = {check.name: check for check in (U_CHECK, SURFACE_CHECK, CONDENSATION_CHECK, CONTACT_CHECK)}


def check_lines(result: AssemblyResult, voice: Voice) -> tuple[CheckLine, ...]:
    """Three, and a fourth for a floor whose room is named."""
    return tuple(check_line(result, name, voice) for name in result.checks.names)


def check_titles(voice: Voice) -> dict[CheckName, str]:
    return {name: voice.gettext(check.title) for name, check in _CHECKS.items()}


def check_line(result: AssemblyResult, name: CheckName, voice: Voice) -> CheckLine:
    return _CHECKS[name].line(result, voice)
