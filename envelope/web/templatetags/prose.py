"""A designer's own words on a page or in a report."""

from django import template

from envelope.web.markdown import as_html

register = template.Library()
register.filter("markdown", as_html)
