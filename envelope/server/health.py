"""What monitors and visitors are told when the database, the disk or a view fails."""

import logging
import sys
from http import HTTPStatus

from django.db import Error, InterfaceError, OperationalError, connection
from django.http import HttpRequest, HttpResponse
from django.views import defaults
from django.views.decorators.http import require_safe

from envelope.server import disk
from envelope.voice import gettext_noop
from envelope.web import errors

_RETRY_SECONDS = 2

logger = logging.getLogger(__name__)


@require_safe
def healthz(request: HttpRequest) -> HttpResponse:
    if disk.is_full():
        logger.error("The disk is full.")
        return HttpResponse("the disk is full\n", content_type="text/plain", status=503)
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1 FROM django_migrations LIMIT 1")
    except Error as error:
        logger.error("The database does not answer: %s", error)
        return HttpResponse("the database does not answer\n", content_type="text/plain", status=503)
    return HttpResponse("ok\n", content_type="text/plain")


def server_error(request: HttpRequest) -> HttpResponse:
    """503 while the database is away or locked, on which a live form sends its edit again.

    A handler rather than a middleware, since other middleware reads the session too.
    """
    if disk.is_full_by(sys.exception()):
        return errors.disk_full(request)
    if errors.is_for_api(request):
        response = errors.refusal(
            request,
            HTTPStatus.INTERNAL_SERVER_ERROR,
            gettext_noop("Something went wrong on our side"),
            gettext_noop("Try again, and tell the administrator if it keeps happening."),
        )
    else:
        response = defaults.server_error(request)
    if isinstance(sys.exception(), OperationalError | InterfaceError):
        response.status_code = HTTPStatus.SERVICE_UNAVAILABLE
        response["Retry-After"] = _RETRY_SECONDS
    return response
