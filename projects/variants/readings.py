"""The figures that are compared, each with what must be said about it."""

from dataclasses import dataclass

from envelope import wording
from envelope.engine import AssemblyResult
from envelope.engine.document import TaperedLayer
from envelope.voice import Voice
from envelope.voice import gettext_noop as _
from envelope.wording.figures import celsius, u_figure


@dataclass(frozen=True)
class Reading:
    value: float | None = None
    text: str = ""  # where the value's usual rounding will not do
    note: str = ""
    exact: bool = True  # an inexact value is neither subtracted nor ranked


def thickness(result: AssemblyResult, voice: Voice) -> Reading:
    return Reading(result.thickness_mm, note=_taper_note(result, voice)) if result.layers else Reading()


def mass(result: AssemblyResult, voice: Voice) -> Reading:
    if not result.layers:
        return Reading()
    masses = {layer.index + 1: layer.part_masses for layer in result.layers}
    known = sum(each or 0.0 for parts in masses.values() for each in parts)
    if missing := [str(number) for number, parts in masses.items() if None in parts]:
        note = voice.say(_("the density of layer %(layers)s is missing"), layers=", ".join(missing))
        return Reading(known, f"≥ {voice.fixed(known, 1)}" if known else "?", note, exact=False)
    return Reading(known, note=_taper_note(result, voice))


def transmittance(result: AssemblyResult, voice: Voice) -> Reading:
    if bounds := _u_bounds(result):
        return Reading(result.u, "–".join(u_figure(u, result, voice) for u in bounds), exact=False)
    return Reading(result.u, wording.u_text(result, voice), exact=not result.u_in_doubt)


def heat_loss(result: AssemblyResult, voice: Voice) -> Reading:
    given = result.conditions
    if result.u is None:
        return Reading()
    if not given.loses_heat:
        return Reading(note=voice.gettext("the far side is no colder than the room"))
    note = f"{celsius(given.indoor_air_temperature, voice)} → {celsius(given.outdoor_temperature, voice)}"
    if bounds := _u_bounds(result):
        between = "–".join(voice.fixed(given.heat_flux(u), 1) for u in bounds)
        return Reading(given.heat_flux(result.u), between, note, exact=False)
    return Reading(given.heat_flux(result.u), note=note, exact=not result.u_in_doubt)


def surface_factor(result: AssemblyResult, voice: Voice) -> Reading:
    return Reading(result.f_rsi, exact=not (_u_bounds(result) or result.f_rsi_withheld))


def _u_bounds(result: AssemblyResult) -> tuple[float, float] | None:
    found = result.transmittance
    return (found.u_least, found.u_most) if found and found.outside_method and not result.lacks_field else None


def _taper_note(result: AssemblyResult, voice: Voice) -> str:
    is_tapered = any(isinstance(each.layer, TaperedLayer) for each in result.layers)
    return voice.gettext("at the thinnest point") if is_tapered else ""
