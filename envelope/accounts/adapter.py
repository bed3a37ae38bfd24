"""Who may sign up, who must prove their address first, and what they see when the mail cannot be sent."""

import logging
from http import HTTPStatus
from typing import Any

from allauth.account.adapter import DefaultAccountAdapter
from allauth.account.app_settings import EmailVerificationMethod
from allauth.account.stages import EmailVerificationStage
from allauth.core.exceptions import ImmediateHttpResponse
from django.conf import settings
from django.core.exceptions import ValidationError
from django.http import HttpRequest
from django.shortcuts import render
from django.utils.translation import gettext

logger = logging.getLogger(__name__)


def sign_up_is_open() -> bool:
    return bool(settings.SIGN_UP == "open")


def domain_rule() -> str:
    domains = ", ".join(f"@{domain}" for domain in settings.SIGN_UP_DOMAINS)
    return gettext("Use an address that ends in %(domains)s.") % {"domains": domains} if domains else ""


class Adapter(DefaultAccountAdapter):  # type: ignore[misc]
    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return sign_up_is_open()

    def clean_email(self, email: str) -> str:
        """Every form with an address asks. An account older than the rule may still reset its password."""
        page = self.request and self.request.resolver_match
        if page and page.url_name == "account_reset_password":
            return email
        if settings.SIGN_UP_DOMAINS and email.rpartition("@")[2].lower() not in settings.SIGN_UP_DOMAINS:
            raise ValidationError(domain_rule())
        return email

    def send_mail(self, template_prefix: str, email: str, context: dict[str, Any]) -> None:
        try:
            super().send_mail(template_prefix, email, context)
        except OSError as error:  # smtplib's own errors are among them
            logger.exception("The mail server did not take a message.")
            page = render(self.request, "account/mail_failed.html", status=HTTPStatus.SERVICE_UNAVAILABLE)
            raise ImmediateHttpResponse(page) from error

    def get_login_stages(self) -> list[str]:
        usual, ours = "allauth.account.stages.EmailVerificationStage", f"{__name__}.{AddressProof.__name__}"
        return [ours if stage == usual else stage for stage in super().get_login_stages()]

    def _get_login_attempts_cache_key(self, request: HttpRequest, **credentials: str) -> str:
        """allauth counts by host name and port too, so each spelling of those would get tries of its own."""
        return credentials.get("email", credentials.get("username", "")).lower()


class AddressProof(EmailVerificationStage):  # type: ignore[misc]
    """allauth's own setting would ask everyone, and so lock out the students, who have no address."""

    def handle(self) -> Any:
        user = self.login.user
        if settings.SIGN_UP_DOMAINS and settings.SENDS_MAIL and user and user.email and not user.is_staff:
            self.login.email_verification = EmailVerificationMethod.MANDATORY
        return super().handle()
