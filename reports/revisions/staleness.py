"""Issuing and going back act on the project as the page showed it, or not at all."""

from hashlib import sha256

from django.http import HttpRequest

from envelope.engine import Project
from envelope.engine.document import dump


def fingerprint(document: Project) -> str:
    return sha256(dump(document)).hexdigest()


def has_moved_on(request: HttpRequest, document: Project) -> bool:
    """Since the page that sent this request was drawn. A request that names no state accepts any."""
    return request.POST.get("shown", "") not in ("", fingerprint(document))
