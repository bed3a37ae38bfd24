"""Forms that something else has overtaken: a sign-in in another tab, or another form with the same address."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.db import IntegrityError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext
from django.views import csrf

View = Callable[..., HttpResponse]

_ENTRANCES = ("account_login", "account_signup")


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    """Signing in changes the CSRF token, and so outdates the forms in a browser's other tabs.

    Whoever has already got in through another tab goes on, and nothing of the form is carried out.
    """
    route = request.resolver_match.view_name if request.resolver_match else ""
    if route not in _ENTRANCES or not request.user.is_authenticated or "csrfmiddlewaretoken" not in request.POST:
        return csrf.csrf_failure(request, reason)
    name = request.user.email or request.user.get_username()
    messages.info(request, gettext("You are already signed in as %(name)s.") % {"name": name})
    # That page sends a signed-in user on, and checks where `next` leads.
    return redirect(reverse("account_login", query={"next": to} if (to := request.POST.get("next")) else None))


def checked_again(view: View) -> View:
    """Two forms may both find an address free, and the database then refuses the later one.

    Its view runs once more, so that its form sees what won the race and says so.
    """

    @wraps(view)
    def retrying(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        try:
            return view(request, *args, **kwargs)
        except IntegrityError:
            return view(request, *args, **kwargs)

    return retrying
