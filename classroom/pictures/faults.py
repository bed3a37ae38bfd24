"""What a picture may be, and why one is refused. The web process and the child that decodes it share this."""

from dataclasses import dataclass
from enum import Enum
from hashlib import sha256

from envelope.voice import gettext_noop

MOST_MEGABYTES = 20
MOST_MEGAPIXELS = 40
MOST_JPEG_MEGAPIXELS = 210  # phones take this many, and a JPEG can be read at an eighth of its size
PNG_SIGNATURE = b"\x89PNG"


class Fault(Enum):
    TOO_LARGE = gettext_noop("The file is too large. A picture may have %(megabytes)s MB.")
    TOO_MANY_PIXELS = gettext_noop("The picture has too many pixels. Save it with at most %(megapixels)s million.")
    EMPTY = gettext_noop("The file is empty.")
    HEIC = gettext_noop(
        "HEIC and AVIF pictures cannot be read. Send a screenshot of it, or set the camera to JPEG: "
        "on an iPhone under Settings › Camera › Formats › Most Compatible."
    )
    PDF = gettext_noop("This is a PDF. Send a photo or a screenshot of the page.")
    OTHER_KIND = gettext_noop("This is no JPEG, PNG or WebP picture. Save it as one of them.")
    DAMAGED = gettext_noop("The picture is damaged or cut off. Save or copy it again.")


class PictureError(Exception):
    def __init__(self, fault: Fault) -> None:
        super().__init__(fault)
        self.fault = fault


@dataclass(frozen=True)
class Decoded:
    content: bytes
    width: int
    height: int

    @property
    def digest(self) -> str:
        return sha256(self.content).hexdigest()


def content_type(content: bytes) -> str:
    return "image/png" if content.startswith(PNG_SIGNATURE) else "image/jpeg"
