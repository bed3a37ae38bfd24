"""A user takes a platform's way into their account away again."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext
from django.views.decorators.http import require_POST

from classroom.models import LtiIdentity


@require_POST
def forget(request: HttpRequest, identity_id: int) -> HttpResponse:
    identity = get_object_or_404(LtiIdentity, pk=identity_id, user=request.user.pk)
    if identity.user.has_usable_password():
        identity.delete()
        messages.success(request, gettext("That Moodle no longer opens your account."))
    else:
        messages.error(request, gettext("Set a password first, or you could never sign in again."))
    return redirect("account_overview")
