"""Numbers in the active language: `{{ u|fixed:3 }}`, `{{ conductivity|sig:3 }}`, `{{ thickness|plain }}`."""

import re

from django import template

from envelope.web.language import voice
from envelope.wording.figures import MISSING

_LONG_WHOLE_PART = re.compile(r"(?<![\d.,])\d{5,}")

register = template.Library()


@register.filter
def fixed(value: object, decimals: int) -> str:
    return voice().fixed(value, decimals) if isinstance(value, int | float) else MISSING


@register.filter
def sig(value: object, digits: int = 3) -> str:
    return voice().significant(value, digits) if isinstance(value, int | float) else MISSING


@register.filter
def plain(value: object, digits: int = 12) -> str:
    return voice().plain(value, digits) if isinstance(value, int | float) else MISSING


@register.filter
def grouped(figure: str) -> str:
    """Space the thousands of a printed figure from 10 000 up: `{{ mu|plain|grouped }}`."""
    return _LONG_WHOLE_PART.sub(lambda whole: f"{int(whole[0]):,}".replace(",", "\N{NARROW NO-BREAK SPACE}"), figure)
