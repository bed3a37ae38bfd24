"""The tabs under the layer table. Only the open one is worked out."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Self

from django.template import Context
from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _

from envelope import drawing, wording
from envelope.drawing.canvas.paper import Paper
from envelope.drawing.heat.words import short_months
from envelope.engine.assembly import AssemblyResult
from envelope.engine.moisture import Profile
from envelope.web.language import voice
from envelope.web.live.inputs import Data, Text
from envelope.wording.assembly.checks import check_line
from envelope.wording.heat.contact_check import room_facts

View = Mapping[str, str]
_MONTHS = [str(number) for number in range(1, 13)]


@dataclass(frozen=True)
class Tab:
    key: str
    label: Text
    context: Callable[[AssemblyResult, View], Data]
    applies: Callable[[AssemblyResult], bool] = lambda result: result.design_day is not None


@dataclass(frozen=True)
class Panel:
    """A template with values of its own. `{% include panel %}` draws it, and it sees the page's values too."""

    template_name: str
    values: Data

    def render(self, context: Context) -> str:
        assert context.template
        with context.push(self.values):
            return context.template.engine.get_template(self.template_name).render(context)


@dataclass(frozen=True)
class Tabs:
    offered: list[Tab]
    opened: Tab
    panel: Panel  # the opened tab's

    @classmethod
    def of(cls, candidates: Iterable[Tab], result: AssemblyResult, view: View) -> Self | None:
        """None where no tab applies."""
        offered = [tab for tab in candidates if tab.applies(result)]
        if not offered:
            return None
        opened = next((tab for tab in offered if tab.key == view["tab"]), offered[0])
        return cls(offered, opened, Panel(f"projects/editor/tabs/{opened.key}.html", opened.context(result, view)))


def paper_of(view: View) -> Paper:
    return drawing.NARROW if view["narrow"] else drawing.WIDE


def _month(result: AssemblyResult, view: View) -> int | None:
    """From 0, or None for the design day."""
    return _MONTHS.index(view["month"]) if result.monthly and view["month"] in _MONTHS else None


def _profile(result: AssemblyResult, view: View) -> Profile | None:
    month = _month(result, view)
    return result.monthly.months[month].profile if result.monthly and month is not None else None


def _profile_controls(result: AssemblyResult, view: View) -> Data:
    return {
        "month": _month(result, view),
        "months": list(zip(wording.month_names(voice()), short_months(voice()), strict=True)) if result.monthly else (),
        "faces": _faces(result, view) if view["figures"] else (),
    }


def _faces(result: AssemblyResult, view: View) -> list[Data]:
    """The profile's figures at each surface and interface."""
    assert result.design_day
    profile = _profile(result, view) or result.design_day.profile
    columns = {"depth_mm": profile.grid.depth_mm} | {
        key: getattr(profile, key) for key in ("temperature", "saturation", "pressure", "humidity")
    }
    numbers = [None, *(layer.index + 1 for layer in result.layers if layer.counted), None]
    return [
        {"between": pair} | {key: None if values is None else values.item(point) for key, values in columns.items()}
        for point, pair in zip(profile.grid.faces, pairwise(numbers), strict=True)
    ]


def _remarks(result: AssemblyResult, *codes: str) -> list[str]:
    return [finding.say(voice()) for finding in result.findings if finding.code in codes]


def _temperature(result: AssemblyResult, view: View) -> Data:
    speaker, paper = voice(), paper_of(view)
    return {
        "section": SafeString(drawing.section_svg(result, speaker, paper=paper, profile=_profile(result, view))),
        "framing": SafeString(drawing.framing_svg(result, speaker, paper=paper)),
        "taper": SafeString(drawing.taper_svg(result, speaker, paper=paper)),
        **_profile_controls(result, view),
    }


def _moisture(result: AssemblyResult, view: View) -> Data:
    speaker, paper, by_sd = voice(), paper_of(view), view["axis"] == "sd"
    pressure = drawing.pressure_svg(result, speaker, paper=paper, profile=_profile(result, view), by_sd=by_sd)
    year = drawing.year_svg(result, speaker, paper=paper, month=_month(result, view), interactive=True)
    return {
        "chart": SafeString(pressure),
        "year": SafeString(year),
        "facts": wording.year_facts(result, speaker),
        "missing": _remarks(result, "missing_mu", "against_ground"),
        "table": wording.year_table(result, speaker),
        "climate_source": wording.climate_source(result, speaker),
        **_profile_controls(result, view),
    }


def _summer(result: AssemblyResult, view: View) -> Data:
    return {
        "picture": SafeString(drawing.wave_svg(result, voice(), paper=paper_of(view))),
        "facts": wording.summer_facts(result, voice()),
        "missing": _remarks(result, "missing_heat_capacity", "massless_layer"),
    }


def _floor(result: AssemblyResult, _view: View) -> Data:
    return {
        "contact": (*wording.contact_facts(result, voice()), *room_facts(result, voice())),
        "no_contact": [] if result.checks.contact else _remarks(result, "no_contact_drop"),
        "contact_check": check_line(result, "contact", voice()) if result.checks.contact else None,
        "carpet": _remarks(result, "fitted_carpet"),
        "soil": wording.ground_facts(result, voice()),
        "no_soil": _remarks(result, "ground_incomplete", "ground_outside_method"),
    }


def _is_floor(result: AssemblyResult) -> bool:
    """A room that is named stays within reach when the assembly stops being a floor."""
    lies = result.surfaces.heat_flow == "down" or result.assembly.floor_room is not None
    return bool(result.design_day) and (lies or result.element.other_side == "ground")


def _opening(result: AssemblyResult, view: View) -> Data:
    picture = drawing.opening_svg(result, voice(), paper=paper_of(view))
    return {"picture": SafeString(picture), "facts": wording.opening_facts(result, voice())}


def _worked(result: AssemblyResult, _view: View) -> Data:
    return {"chapters": wording.worked_solution(result, voice())}


TABS = (
    Tab("opening", _("Drawing"), _opening, lambda result: result.opening is not None),
    Tab("temperature", _("Temperature"), _temperature),
    Tab("moisture", _("Moisture"), _moisture),
    Tab("summer", _("Summer"), _summer),
    Tab("floor", _("Floor and soil"), _floor, _is_floor),
    Tab("worked", _("Worked solution"), _worked, lambda result: result.u is not None or result.lacks_field),
)


def editor_tabs(result: AssemblyResult, view: View, *extra: Tab) -> Tabs | None:
    """The worked solution stays the last tab."""
    return Tabs.of((*TABS[:-1], *extra, TABS[-1]), result, view)
