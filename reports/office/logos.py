"""An uploaded logo, made safe and small."""

import logging
from typing import IO

from django.utils.translation import gettext

from envelope import children
from envelope.engine.document.limits import MEGABYTE
from envelope.web.threads import slow_work
from reports.office.faults import MOST_MEGABYTES, MOST_MEGAPIXELS, Fault, LogoError

MOST_BYTES = MOST_MEGABYTES * MEGABYTE
LIMITS = children.Limits(seconds=30, megabytes=1200)

logger = logging.getLogger(__name__)


def logo_from(file: IO[bytes]) -> bytes:
    """A PNG. Raises LogoError or NoThreadToSpareError."""
    from reports.office.decoding import reduced  # only a process that is sent a logo loads Pillow

    content = file.read(MOST_BYTES + 1)
    if not 0 < len(content) <= MOST_BYTES:
        raise LogoError(Fault.TOO_LARGE if content else Fault.EMPTY)
    try:
        with slow_work():
            return children.call(reduced, content, limits=LIMITS, raises=(LogoError,))
    except children.ChildError as error:
        logger.warning("A logo was not read. %s", error)
        raise LogoError(Fault.NOT_DRAWN) from error


def in_words(fault: Fault) -> str:
    return gettext(fault.value) % {"megabytes": MOST_MEGABYTES, "megapixels": MOST_MEGAPIXELS}
