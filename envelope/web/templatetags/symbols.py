"""Symbols with subscripts: `{{ line.comparison|subscripts }}`. Not for names that users typed."""

from django import template
from django.utils.html import escape
from django.utils.safestring import SafeString

from envelope.wording.symbols import SUBSCRIPT, plain_symbols

register = template.Library()
register.filter(plain_symbols)


@register.filter
def subscripts(text: str) -> SafeString:
    return SafeString(SUBSCRIPT.sub(r"<sub>\1</sub>", escape(text)))
