"""`{{ section|downloadable }}` gives each drawing a button that saves it as SVG."""

import re

from django import template
from django.utils.html import conditional_escape, format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext

# A drawing, with its twin on narrow paper if one follows.
_DRAWING = re.compile(r"<svg.*?</svg>(?:<svg[^>]*drawing-narrow.*?</svg>)?", re.DOTALL)

register = template.Library()


@register.filter
def downloadable(drawings: SafeString) -> SafeString:
    button = format_html(
        '<button type="button" class="button quiet small svg-download" aria-label="{}">↓ SVG</button>',
        gettext("Download the drawing as SVG"),
    )
    markup = conditional_escape(drawings)
    return SafeString(_DRAWING.sub(lambda found: f'<div class="figure-frame">{found[0]}{button}</div>', markup))
