"""What the pages and the API share when they answer with a report."""

import logging
from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext

from envelope.web.downloads import download
from envelope.web.language import voice
from reports.pdf import PrinterBusyError, PrintingError

RETRY_SECONDS = 5

logger = logging.getLogger(__name__)


def language_of(request: HttpRequest) -> str:
    """`?lang` where it names one of ours, and otherwise the visitor's language."""
    asked = request.GET.get("lang", "").lower().partition("-")[0]
    return asked if asked in dict(settings.LANGUAGES) else voice().language


def pdf_response(write: Callable[[], bytes], name: str) -> HttpResponse:
    """Raises PrintingError."""
    try:
        pdf = write()
    except PrintingError as error:
        logger.warning("No report was made. %s", error)
        raise
    response = download(pdf, name, "application/pdf")
    response["Content-Language"] = voice().language
    return response


def excuse(error: PrintingError) -> str:
    if isinstance(error, PrinterBusyError):
        return gettext("Other reports are being prepared just now. Try again in a few seconds.")
    return gettext("Preparing the report failed or took too long. Try again, or print fewer assemblies at once.")
