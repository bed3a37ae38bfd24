"""A designer's or a teacher's own words on a page or in a report."""

from django import template

from envelope.web.markdown import as_html, with_scripts

register = template.Library()
register.filter("markdown", as_html)
register.filter("teaching_markdown", lambda text: as_html(text, teaching=True))
register.filter("scripts", with_scripts)
