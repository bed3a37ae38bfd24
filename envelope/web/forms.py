"""What the views that take a form have in common."""

from django.http import HttpRequest
from django.views.decorators.http import require_http_methods

_FORM_OVERHEAD_BYTES = 64 * 1024

page_with_form = require_http_methods(["GET", "HEAD", "POST"])


def upload_exceeds(request: HttpRequest, most_bytes: int) -> bool:
    """Judged by the header, so that the body need not be read."""
    length = request.headers.get("Content-Length", "")
    return length.isdecimal() and int(length) > most_bytes + _FORM_OVERHEAD_BYTES
