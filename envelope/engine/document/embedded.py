"""The project file that every report carries as an attachment."""

import io
import logging

from envelope.engine.document.faults import InvalidProjectError
from envelope.voice import gettext_noop

ATTACHMENT_NAME = "project.envelope.json"


def is_pdf(raw: bytes) -> bool:
    return raw.startswith(b"%PDF-")


def attached_project(pdf: bytes) -> bytes:
    import pypdf

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        attached = pypdf.PdfReader(io.BytesIO(pdf)).attachments.get(ATTACHMENT_NAME)
    except Exception as error:  # a damaged PDF raises almost anything
        raise InvalidProjectError.because(gettext_noop("The PDF is damaged or locked and cannot be read.")) from error
    if not attached:
        message = gettext_noop("This PDF holds no project. Only a report as Envelope wrote it can be opened.")
        raise InvalidProjectError.because(message)
    return attached[0]
