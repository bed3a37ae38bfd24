from allauth.account.views import password_reset
from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render


def reset_password(request: HttpRequest) -> HttpResponse:
    """Promise a reset link only where the site can send mail."""
    if not settings.SENDS_MAIL:
        return render(request, "account/password_reset_without_mail.html")
    response: HttpResponse = password_reset(request)
    return response
