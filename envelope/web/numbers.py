"""Numbers as people type them, in either language."""

import math
import re
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.functional import Promise
from django.utils.translation import gettext, gettext_lazy

from envelope.web.language import voice

MAX_LENGTH = 40

_SPELLINGS = str.maketrans(
    dict.fromkeys("\N{MINUS SIGN}\N{EN DASH}\N{HYPHEN}\N{NON-BREAKING HYPHEN}", "-")
    | dict.fromkeys("\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}\N{FIGURE SPACE}", " ")
    | dict.fromkeys("\N{ZERO WIDTH SPACE}\N{ZERO WIDTH NO-BREAK SPACE}\N{LEFT-TO-RIGHT MARK}", "")
)
_PLAIN = re.compile(r"[0-9]{1,19}(?:[.,][0-9]{1,19})?")  # most of a table, and far quicker to read
# The ungrouped form comes first, so a lone comma or point is always the decimal mark.
_NUMBER = re.compile(
    r"""(?P<sign>[+-]?)\ ?
    (?P<whole> \d* | [1-9]\d{0,2} (?P<group>[ .,]) \d{3} (?:(?P=group)\d{3})* )
    (?: (?P<mark>[.,]) (?P<fraction>\d*) )?
    (?P<exponent> [eE][+-]?\d{1,3} )?""",
    re.VERBOSE | re.ASCII,
)
_LOOKS_GROUPED = {
    "en": re.compile(r"[1-9]\d{0,2},\d{3}"),
    "cs": re.compile(r"[1-9]\d{0,2}\.\d{3}"),
}


class NotANumberError(ValueError):
    """The text is no finite number; the message is in the active language."""

    def __init__(self) -> None:
        super().__init__(gettext("Enter a number, such as 12.5."))


def parse_number(text: str) -> float:
    """Read "0,039", "0.039", " 1 200 ", "−15", "1.234,5" or "1,234.5"."""
    if _PLAIN.fullmatch(text):
        return float(text.replace(",", "."))
    text = text.translate(_SPELLINGS).strip()
    match = _NUMBER.fullmatch(text) if len(text) <= MAX_LENGTH else None
    if not match or not (match["whole"] or match["fraction"]) or (match["mark"] and match["mark"] == match["group"]):
        raise NotANumberError
    whole = match["whole"].replace(match["group"] or " ", "")
    number = float(f"{match['sign']}{whole}.{match['fraction'] or 0}{match['exponent'] or ''}")
    if not math.isfinite(number):
        raise NotANumberError
    return number or 0.0


class NumberField(forms.Field):
    """A float in a text input. `unit` is printed beside it by `web/input.html`."""

    widget = forms.TextInput
    default_error_messages = {
        "required": gettext_lazy("Enter a number."),
        "min_value": gettext_lazy("Enter at least %(limit)s."),
        "max_value": gettext_lazy("Enter at most %(limit)s."),
        "ambiguous": gettext_lazy("This can be read in two ways. Write %(large)s or %(small)s."),
    }

    def __init__(
        self,
        *,
        min_value: float | None = None,
        max_value: float | None = None,
        unit: str | Promise = "",
        **kwargs: Any,
    ) -> None:
        self.min_value, self.max_value, self.unit = min_value, max_value, unit
        super().__init__(**kwargs)

    def widget_attrs(self, widget: forms.Widget) -> dict[str, Any]:
        return {"inputmode": "decimal", "autocomplete": "off", "class": "number"}

    def prepare_value(self, value: object) -> object:
        return voice().plain(value) if isinstance(value, int | float) else value

    def to_python(self, value: object) -> float | None:
        text = "" if value is None else str(value).strip()
        if not text:
            return None
        try:
            number = parse_number(text)
        except NotANumberError as error:
            raise ValidationError(str(error), code="invalid") from None
        if isinstance(value, str):
            self._refuse_if_ambiguous(text, number)
        return number

    def validate(self, value: float | None) -> None:
        super().validate(value)
        if value is None:
            return
        if self.min_value is not None and value < self.min_value:
            raise self._past_limit("min_value", self.min_value)
        if self.max_value is not None and value > self.max_value:
            raise self._past_limit("max_value", self.max_value)

    def _refuse_if_ambiguous(self, text: str, number: float) -> None:
        """An English "100,000" for μ must not quietly become 100; for λ, "1,230" can only be 1.23."""
        speaker = voice()
        if not _LOOKS_GROUPED[speaker.language].fullmatch(text):
            return
        large = round(number * 1000)
        if self.max_value is None or large <= self.max_value:
            readings = {"large": large, "small": speaker.plain(number)}
            raise ValidationError(self.error_messages["ambiguous"], code="ambiguous", params=readings)

    def _past_limit(self, code: str, limit: float) -> ValidationError:
        shown = f"{voice().plain(limit)}\N{NO-BREAK SPACE}{self.unit}".strip()
        return ValidationError(self.error_messages[code], code=code, params={"limit": shown})
