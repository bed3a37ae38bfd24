"""The report's sections, in order. Each is a template in reports/sections/ and a function that gives its context.

A function returns None where its section does not apply. Every template also sees `project` and `chapters`, and
those of an assembly see `chapter` and its `result`.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple, TypeVar

from envelope import drawing, wording
from envelope.engine import AssemblyResult, ProjectResult
from envelope.voice import Voice
from reports.layer_table import layer_table
from reports.methods import methods_used

Result = TypeVar("Result")
Context = dict[str, object] | None
Sections = Mapping[str, Callable[[Result, Voice], Context]]


class Section(NamedTuple):
    template: str
    values: dict[str, object]


def filled(sections: Sections[Result], result: Result, voice: Voice) -> list[Section]:
    contexts = {name: context(result, voice) for name, context in sections.items()}
    return [Section(f"reports/sections/{name}.html", values) for name, values in contexts.items() if values is not None]


def _always(result: object, voice: Voice) -> Context:
    return {}


def _drawings(result: AssemblyResult, voice: Voice) -> Context:
    if not result.transmittance:
        return None
    return {
        "section": drawing.section_svg(result, voice),
        "framing": drawing.framing_svg(result, voice),
        "taper": drawing.taper_svg(result, voice),
    }


def _layers(result: AssemblyResult, voice: Voice) -> Context:
    return {"table": layer_table(result, voice)} if result.layers else None


def _conditions(result: AssemblyResult, voice: Voice) -> Context:
    return {} if result.transmittance else None


def _calculation(result: AssemblyResult, voice: Voice) -> Context:
    return {"solution": wording.worked_solution(result, voice)} if result.transmittance else None


def _checks(result: AssemblyResult, voice: Voice) -> Context:
    if not result.transmittance:
        return None
    return {"level": wording.level_line(result, voice), "remarks": [finding.say(voice) for finding in result.remarks]}


def _charts(result: AssemblyResult, voice: Voice) -> Context:
    if not result.transmittance:
        return None
    return {"scale": drawing.u_scale_svg(result, voice), "pressure": drawing.pressure_svg(result, voice)}


def _conclusion(result: AssemblyResult, voice: Voice) -> Context:
    return {"sentence": wording.conclusion(result, voice)}


def _methods(result: ProjectResult, voice: Voice) -> Context:
    return {"methods": methods} if (methods := methods_used(result, voice)) else None


OPENING: Sections[ProjectResult] = {"identification": _always, "glance": _always}
WORKINGS: Sections[AssemblyResult] = {
    "drawings": _drawings,
    "layers": _layers,
    "conditions": _conditions,
    "calculation": _calculation,
}
# Kept on one page, so that a conclusion is never read apart from its checks.
VERDICT: Sections[AssemblyResult] = {"checks": _checks, "charts": _charts, "conclusion": _conclusion}
CLOSING: Sections[ProjectResult] = {"methods": _methods, "not_assessed": _always, "signature": _always}
