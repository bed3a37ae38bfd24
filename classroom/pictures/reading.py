"""An uploaded picture, made safe and small."""

import logging
import re
from collections.abc import Callable
from http import HTTPStatus

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.translation import gettext

from classroom.pictures.faults import MOST_MEGABYTES, MOST_MEGAPIXELS, Decoded, Fault, PictureError
from envelope import children
from envelope.engine.document.limits import MEGABYTE
from envelope.web.bodies import accepts
from envelope.web.threads import or_busy_page, slow_work

MOST_BYTES = MOST_MEGABYTES * MEGABYTE
LIMITS = children.Limits(seconds=30, megabytes=1200)
PICTURE_PX = 1600
PHOTO_PX = 2200  # a sheet of A4 at about 190 dpi

_READ = re.compile(rb"\x89PNG|\xff\xd8\xff|RIFF....WEBP", re.DOTALL)
_HEIC = re.compile(rb"....ftyp(hei|hev|mif|msf|avi)", re.DOTALL)

logger = logging.getLogger(__name__)


def picture_from(content: bytes, side_px: int) -> Decoded:
    """Raises PictureError or NoThreadToSpareError."""
    if not 0 < len(content) <= MOST_BYTES:
        raise PictureError(Fault.TOO_LARGE if content else Fault.EMPTY)
    if not _READ.match(content):
        other = Fault.PDF if content.startswith(b"%PDF") else Fault.OTHER_KIND
        raise PictureError(Fault.HEIC if _HEIC.match(content) else other)
    from classroom.pictures.decoding import reduced  # only a process that is sent a picture loads Pillow

    try:
        with slow_work():
            return children.call(reduced, content, side_px, limits=LIMITS, raises=(PictureError,))
    except children.ChildError as error:
        logger.warning("A picture was not read. %s", error)
        is_vast = isinstance(error, children.OutOfMemoryError | children.OutOfTimeError)
        raise PictureError(Fault.TOO_MANY_PIXELS if is_vast else Fault.DAMAGED) from error


def posted_picture(request: HttpRequest, side_px: int) -> Decoded:
    files = request.FILES.getlist("file")
    return picture_from(files[0].read(MOST_BYTES + 1) if files else b"", side_px)


def in_words(fault: Fault) -> str:
    return gettext(fault.value) % {"megabytes": MOST_MEGABYTES, "megapixels": MOST_MEGAPIXELS}


def refusal(reason: str, status: int = HTTPStatus.UNPROCESSABLE_ENTITY) -> JsonResponse:
    """As static/js/classroom-uploads.js reads it."""
    return JsonResponse({"error": reason}, status=status)


def accepts_picture(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """While the server is busy it answers 503, and the page's script sends the picture again."""
    return accepts(MOST_BYTES, lambda _request: refusal(in_words(Fault.TOO_LARGE)))(or_busy_page(view))
