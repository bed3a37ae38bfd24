"""Files for the browser to save, named after users' text."""

import re

from django.http import HttpResponse
from django.utils.http import content_disposition_header

from envelope.web.text import one_line

_UNSAFE = re.compile(r'[\\/:*?"<>|%;]+')
_LONGEST_STEM = 100


def safe_filename(filename: str) -> str:
    """A name that every file system takes, with its extension kept."""
    stem, _dot, extension = filename.rpartition(".")
    stem = one_line(_UNSAFE.sub(" ", stem))[:_LONGEST_STEM].strip(" .")
    return f"{stem or 'envelope'}.{extension}"


def download(content: bytes | str, filename: str, content_type: str) -> HttpResponse:
    disposition = content_disposition_header(as_attachment=True, filename=safe_filename(filename))
    return HttpResponse(content, content_type=content_type, headers={"Content-Disposition": disposition})
