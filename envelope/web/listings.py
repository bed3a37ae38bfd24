"""The lists of entries in a download of all data, read back."""

import json
import re
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest
from django.utils.translation import gettext

from envelope.engine import InvalidProjectError
from envelope.engine.document import TOO_MANY_ITEMS, limits

MOST_ENTRIES = 5000  # of those that are saved one by one
_MOST_ITEMS = 500_000
_START = re.compile(rb"(?:\xef\xbb\xbf)?\s*\[\s*\{")


def read_listing(content: bytes) -> list[dict[str, Any]] | None:
    """None for what is no JSON list of objects, or would take too much memory to tell."""
    if not _START.match(content[:200]) or len(content) > limits.FILE_BYTES:
        return None
    if content.count(b"{") + content.count(b"[") + content.count(b",") > _MOST_ITEMS:
        return None
    try:
        entries: list[Any] = json.loads(content.decode("utf-8-sig"))
    except (ValueError, RecursionError):
        return None
    return entries if all(isinstance(entry, dict) for entry in entries) else None


def cleaned(entries: list[dict[str, Any]], fields: dict[str, forms.Field]) -> list[dict[str, Any]]:
    """Each entry's values under these keys, checked as if they were typed. Raises InvalidProjectError."""
    if len(entries) > MOST_ENTRIES:
        raise InvalidProjectError.because(TOO_MANY_ITEMS, max_length=MOST_ENTRIES)

    def value(position: int, key: str) -> Any:
        stated = entries[position].get(key)
        try:
            return fields[key].clean("" if stated is None else str(stated))
        except forms.ValidationError as error:
            raise InvalidProjectError.because("%(reason)s", at=(position, key), reason=error.messages[0]) from None

    return [{key: value(position, key) for key in fields} for position in range(len(entries))]


def report_taken(request: HttpRequest, *, new: int, of: int) -> None:
    message = gettext("Imported. New: %(new)s, changed: %(changed)s, unchanged: %(unchanged)s.")
    messages.success(request, message % {"new": new, "changed": 0, "unchanged": of - new})
