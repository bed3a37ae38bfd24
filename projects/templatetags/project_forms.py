"""The forms that several pages of projects show."""

from typing import Any

from django import template

from envelope.engine.document import limits
from projects.files.views import too_large

register = template.Library()


@register.inclusion_tag("projects/open_form.html")
def open_form(*, primary: bool = False) -> dict[str, Any]:
    return {"primary": primary, "most_bytes": limits.REPORT_BYTES, "too_large": too_large()}


@register.inclusion_tag("projects/rename_form.html")
def rename_form(action: str, name: str | None, default: object, back: str = "") -> dict[str, Any]:
    return {"action": action, "name": name or "", "default": default, "back": back, "longest": limits.NAME_LENGTH}
