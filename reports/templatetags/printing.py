"""The worked solution for paper, in as few boxes as it takes."""

from django import template
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString

from envelope.engine.document import Settings
from envelope.web.language import voice
from envelope.web.templatetags.symbols import subscripts
from envelope.wording import plain_symbols
from envelope.wording.moisture.site import site_effect, site_line, site_warnings, zone_proposal
from envelope.wording.worked.blocks import Step, Table

register = template.Library()

_CHARACTERS_IN_AN_EQUATION = 88
_CHARACTERS_IN_A_ROW = 110


@register.filter
def equation(step: Step) -> SafeString:
    """A long one breaks before its numbers. No line ends on an equals sign."""
    is_long = len(plain_symbols(step.symbol + step.formula) + step.numbers) > _CHARACTERS_IN_AN_EQUATION
    working = " =\N{NBSP}".join(map(subscripts, filter(None, [step.symbol, step.formula])))
    if step.numbers:
        working += f"{'<br>' if is_long and step.formula else ' '}=\N{NBSP}{escape(step.numbers)}"
    result = f"{step.result} {step.unit}".strip()
    return format_html("{} <b>{} {}</b>", SafeString(working), "≈" if step.rounded else "=", result)


@register.filter
def uneven(table: Table) -> bool:
    """Whether a cell is too long for columns of equal width, which are much quicker to lay out."""
    return any(len(cell) * len(row) > _CHARACTERS_IN_A_ROW for row in table.rows for cell in row)


@register.simple_tag
def site_lines(settings: Settings) -> tuple[str, str]:
    """The site, and in small print what follows from it."""
    site, speaker = settings.site, voice()
    notes = [site_effect(settings, speaker), *site_warnings(settings, speaker)]
    if site is None:
        return speaker.gettext("Not stated"), " ".join(notes)
    return site_line(site, speaker), " ".join([*notes, zone_proposal(site, speaker)]).strip()
