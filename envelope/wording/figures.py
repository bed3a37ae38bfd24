"""Figures that are compared with a limit, printed so that rounding never hides the outcome."""

from collections.abc import Iterable

from envelope.engine import AssemblyResult
from envelope.engine.verdicts import at_most
from envelope.voice import Voice, rounded

MISSING = "–"
R_UNIT = "m²·K/W"
U_UNIT = "W/(m²·K)"
WATER_UNIT = "kg/m²"
_MOST_DECIMALS = 13


def decimals_apart(value: float, others: Iterable[float], least: int = 3) -> int:
    """The fewest decimals at which the value looks different from each of the others."""
    decimals = least
    for other in others:
        while decimals < _MOST_DECIMALS and rounded(value, decimals) == rounded(other, decimals):
            decimals += 1
    return decimals


def decimals_beside(value: float, limits: Iterable[float]) -> int:
    """Three, or as many as it takes for the printed value to lie on the right side of each limit."""
    limits = tuple(limits)
    decimals = decimals_apart(value, (limit for limit in limits if not at_most(value, limit)))
    while decimals < _MOST_DECIMALS and any(
        at_most(value, limit) != at_most(float(rounded(value, decimals)), limit) for limit in limits
    ):
        decimals += 1
    return decimals


def u_decimals(u: float, result: AssemblyResult) -> int:
    limits = (result.u_required, result.u_recommended, result.u_passive)
    return decimals_beside(u, (limit for limit in limits if limit is not None))


def u_figure(u: float, result: AssemblyResult, voice: Voice) -> str:
    return voice.fixed(u, u_decimals(u, result))


def u_text(result: AssemblyResult, voice: Voice) -> str:
    """U to three decimals, and to more where three would hide a failure or a missed level."""
    return MISSING if result.u is None else u_figure(result.u, result, voice)


def limit_text(limit: float | None, voice: Voice) -> str:
    """A limit as a standard's table prints it: 0.30, but an entered 0.025 in full."""
    if limit is None:
        return MISSING
    return voice.fixed(limit, 2) if round(limit, 2) == limit else voice.plain(limit)


def percent(value: float, voice: Voice) -> str:
    return f"{voice.plain(value, 6)}\N{NO-BREAK SPACE}%"


def celsius(value: float, voice: Voice) -> str:
    return f"{voice.plain(round(value, 6))}\N{NO-BREAK SPACE}°C"


def celsius_to_tenths(value: float, voice: Voice) -> str:
    return with_unit(voice.fixed(value, 1), "°C")


def with_unit(figure: str, unit: str) -> str:
    """Degrees of an angle alone follow their figure without a space."""
    return f"{figure}°" if unit == "°" else f"{figure}\N{NO-BREAK SPACE}{unit}"


def grouped(count: int) -> str:
    return f"{count:,}".replace(",", "\N{NO-BREAK SPACE}")
