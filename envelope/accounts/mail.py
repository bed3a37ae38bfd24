"""What a user and the operator learn when mail cannot be sent."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from http import HTTPStatus

from allauth.core.exceptions import ImmediateHttpResponse
from django.conf import settings
from django.http import HttpRequest
from django.shortcuts import render

from envelope.web.threads import NoThreadToSpareError, slow_work

logger = logging.getLogger(__name__)


@contextmanager
def using_mail_server(request: HttpRequest) -> Iterator[None]:
    """Ends the request with a page that says so if the server fails. One that hangs must not hold up typing."""
    try:
        with slow_work():
            yield
    except (OSError, NoThreadToSpareError) as error:  # smtplib's and ssl's errors are OSErrors
        logger.error("Mail was not sent through %s:%s: %r", settings.EMAIL_HOST, settings.EMAIL_PORT, error)
        page = render(request, "account/mail_failed.html", status=HTTPStatus.SERVICE_UNAVAILABLE)
        raise ImmediateHttpResponse(page) from error
