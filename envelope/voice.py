"""How one language words and prints things, for code that must not import Django."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal

_WIDE = Context(prec=400, rounding=ROUND_HALF_UP)


def gettext_noop(message: str) -> str:
    """Mark a message for the translation catalogue; a `Voice` translates it later."""
    return message


def rounded(value: float, decimals: int) -> Decimal:
    """Round as a person does: halves go up, and binary noise does not decide."""
    return Decimal(f"{value:.14g}").quantize(Decimal(1).scaleb(-decimals), context=_WIDE)


class Term(str):
    """A marked message that is put into another one, such as a month's name. `Voice.say` translates it too."""

    __slots__ = ()


@dataclass(frozen=True)
class Voice:
    language: str = "en"
    gettext: Callable[[str], str] = gettext_noop

    def fixed(self, value: float, decimals: int) -> str:
        """0.2275 with three decimals is 0.228, or 0,228 in Czech."""
        return self._print(rounded(value, decimals))

    def significant(self, value: float, digits: int = 3) -> str:
        """At least this many significant digits, with the whole part always in full."""
        magnitude = Decimal(f"{value:.{digits - 1}e}").adjusted() if value else 0
        return self.fixed(value, max(digits - 1 - magnitude, 0))

    def plain(self, value: float, digits: int = 12) -> str:
        """A number as someone would type it: no trailing zeros and no exponent."""
        return self._print(Decimal(f"{value:.{digits}g}"))

    def say(self, template: str, **values: object) -> str:
        """Translate a message marked with `gettext_noop` and put its values in."""
        words = {key: self.plain(value) if isinstance(value, float) else value for key, value in values.items()}
        words |= {key: self.gettext(value) for key, value in values.items() if isinstance(value, Term)}
        return self.gettext(template) % words

    def _print(self, number: Decimal) -> str:
        text = f"{number or abs(number):f}".replace("-", "−")
        return text.replace(".", ",") if self.language == "cs" else text


ENGLISH = Voice()
