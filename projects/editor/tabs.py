"""The tabs under the layer table. Only the open one is worked out."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _

from envelope import drawing, wording
from envelope.drawing.paper import Paper
from envelope.engine.assessment import AssemblyResult
from envelope.web.language import voice
from envelope.web.live.fields import Data, Text


@dataclass(frozen=True)
class Tab:
    key: str
    label: Text
    context: Callable[[AssemblyResult, Mapping[str, str]], Data]  # from the result and the page's view state
    applies: Callable[[AssemblyResult], bool] = lambda result: result.design_day is not None

    @property
    def template(self) -> str:
        return f"projects/editor/tabs/{self.key}.html"


def paper_of(view: Mapping[str, str]) -> Paper:
    return drawing.NARROW if view["narrow"] else drawing.WIDE


def _temperature(result: AssemblyResult, view: Mapping[str, str]) -> Data:
    speaker, paper = voice(), paper_of(view)
    return {
        "section": SafeString(drawing.section_svg(result, speaker, paper=paper)),
        "framing": SafeString(drawing.framing_svg(result, speaker, paper=paper)),
        "taper": SafeString(drawing.taper_svg(result, speaker, paper=paper)),
    }


def _moisture(result: AssemblyResult, view: Mapping[str, str]) -> Data:
    return {"chart": SafeString(drawing.pressure_svg(result, voice(), paper=paper_of(view), by_sd=view["axis"] == "sd"))}


TABS = (
    Tab("temperature", _("Temperature"), _temperature),
    Tab("moisture", _("Moisture"), _moisture),
    Tab("worked", _("Worked solution"), lambda result, _view: {"chapters": wording.worked_solution(result, voice())}),
)


def tab_context(result: AssemblyResult, view: Mapping[str, str]) -> Data:
    tabs = [tab for tab in TABS if tab.applies(result)]
    if not tabs:
        return {}
    tab = next((tab for tab in tabs if tab.key == view["tab"]), tabs[0])
    return {"tabs": tabs, "tab": tab, **tab.context(result, view)}
