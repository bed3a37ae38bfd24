from contextlib import ExitStack
from http import HTTPStatus
from tempfile import TemporaryFile

from allauth.account.views import password_reset
from django.conf import settings
from django.contrib import messages
from django.contrib.auth import logout
from django.contrib.auth.views import redirect_to_login
from django.http import FileResponse, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext
from django.views.decorators.http import require_safe

from envelope.accounts import holdings, twins
from envelope.accounts.forms import PasswordForm
from envelope.accounts.holdings import write_archive
from envelope.accounts.identity import current_user
from envelope.accounts.rate_limits import RateLimit
from envelope.web.forms import page_with_form
from envelope.web.threads import NoThreadToSpareError, slow_work

ARCHIVES = RateLimit("archives", most=200, minutes=10)
_RETRY_SECONDS = "5"


def reset_password(request: HttpRequest) -> HttpResponse:
    """Promise a reset link only where the site can send mail."""
    if not settings.SENDS_MAIL:
        return render(request, "account/password_reset_without_mail.html")
    response: HttpResponse = password_reset(request)
    return response


@require_safe
def overview(request: HttpRequest) -> HttpResponse:
    user = current_user(request)
    if user is None:
        return redirect_to_login(request.path)
    return render(request, "account/overview.html", {"twin_notices": twins.notices(user)})


@require_safe
def download(request: HttpRequest) -> HttpResponseBase:
    user = current_user(request)
    if user is None:
        return redirect_to_login(reverse("account_overview"))
    ARCHIVES.enforce(request)
    with ExitStack() as on_failure:
        archive = on_failure.enter_context(TemporaryFile())
        try:
            with slow_work():
                write_archive(user, archive)
        except NoThreadToSpareError:
            busy = render(request, "account/overview.html", {"busy": True}, status=HTTPStatus.SERVICE_UNAVAILABLE)
            busy["Retry-After"] = busy["Refresh"] = _RETRY_SECONDS
            return busy
        on_failure.pop_all()  # The response closes the file.
    archive.seek(0)
    return FileResponse(archive, as_attachment=True, filename=f"envelope-{timezone.localdate()}.zip")


@page_with_form
def delete(request: HttpRequest) -> HttpResponse:
    user, posted = current_user(request), request.method == "POST"
    if user is None:
        return redirect_to_login(request.path)
    form = PasswordForm(request.POST if posted else None, user=user) if user.has_usable_password() else None
    if posted and (form is None or form.is_valid()):
        holdings.delete_user(user)
        logout(request)
        messages.success(request, gettext("Your data has been deleted."))
        return redirect(settings.LOGOUT_REDIRECT_URL)
    return render(request, "account/delete.html", {"form": form, "consequences": holdings.consequences(user)})
