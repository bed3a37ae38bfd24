"""What the pages and the API share when they answer with a report."""

import logging
from collections.abc import Callable

from django.http import HttpResponse
from django.utils.translation import gettext

from envelope.web.downloads import download
from envelope.web.language import voice
from reports.pdf import PrinterBusyError, PrintingError, TooLargeToPrintError

RETRY_SECONDS = 5
_TYPES = {
    "pdf": "application/pdf",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    "dxf": "image/vnd.dxf",
}

logger = logging.getLogger(__name__)


def printed_response(write: Callable[[], bytes], name: str) -> HttpResponse:
    """A PDF, or an export if the name ends as one. Raises PrintingError."""
    try:
        content = write()
    except PrintingError as error:
        logger.warning("No report was made. %s", error)
        raise
    response = download(content, name, _TYPES[name.rpartition(".")[2]])
    response["Content-Language"] = voice().language
    return response


def excuse(error: PrintingError) -> str:
    if isinstance(error, PrinterBusyError):
        return gettext("Other reports are being prepared just now. Try again in a few seconds.")
    if isinstance(error, TooLargeToPrintError):
        return gettext("The file needs more memory than the server allows for one. Print less at once.")
    return gettext("Preparing the report failed or took too long. Try again, or print fewer assemblies at once.")
