"""The page on which a user enters their office."""

from base64 import b64encode
from http import HTTPStatus

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext

from envelope.accounts.identity import current_user, ensure_user
from envelope.accounts.models import User
from envelope.accounts.rate_limits import RateLimit
from envelope.quota.admission import admit
from envelope.quota.refusal import NoRoomError
from envelope.quota.sizes import bytes_of
from envelope.web.bodies import accepts
from envelope.web.forms import page_with_form
from envelope.web.threads import NoThreadToSpareError
from reports.models import Office, letterhead_of
from reports.office import logos
from reports.office.faults import MOST_MEGABYTES, Fault, LogoError
from reports.office.forms import OfficeForm
from reports.options import Letterhead

LOGOS = RateLimit("logos", most=200, minutes=10)


def _too_large_page(request: HttpRequest) -> HttpResponse:
    return _page(request, logo_fault=logos.in_words(Fault.TOO_LARGE))


# More than a logo may have, so that the text beside one that is too large still arrives.
@accepts(5 * logos.MOST_BYTES, _too_large_page)
@page_with_form
def office(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        return _page(request)
    form = OfficeForm(request.POST)
    if not form.is_valid():
        again = gettext("Choose the logo again.") if "logo" in request.FILES else ""
        return _page(request, form, logo_fault=again, status=HTTPStatus.UNPROCESSABLE_ENTITY)
    logo, fault = _new_logo(request)
    try:
        _save(ensure_user(request), form.cleaned_data | logo)
    except NoRoomError as error:
        form.add_error(None, error.message)
        return _page(request, form, status=HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
    if fault:
        fault = gettext("%(reason)s The logo was not changed; the rest is saved.") % {"reason": fault}
        return _page(request, form, logo_fault=fault, status=HTTPStatus.UNPROCESSABLE_ENTITY)
    if logo.get("logo"):  # An SVG's fonts and effects may come out otherwise than in the browser.
        messages.success(request, gettext("The office’s profile was saved. The logo will print as it is shown below."))
        return redirect(request.get_full_path())
    messages.success(request, gettext("The office’s profile was saved."))
    return redirect(_next(request) or request.path)


def _new_logo(request: HttpRequest) -> tuple[dict[str, bytes], str]:
    """What becomes of the logo, if anything, and why not."""
    if (upload := request.FILES.get("logo")) is None:
        return {"logo": b""} if request.POST.get("remove_logo") else {}, ""
    if not LOGOS.spend(request):
        return {}, gettext("Too many logos were sent from your network. Try again in a few minutes.")
    try:
        return {"logo": logos.logo_from(upload)}, ""
    except LogoError as error:
        return {}, logos.in_words(error.fault)
    except NoThreadToSpareError:
        return {}, gettext("The server is busy just now. Choose the logo again in a few seconds.")


@transaction.atomic
def _save(user: User, values: dict[str, object]) -> None:
    """Raises NoRoomError. An empty profile is not kept, so that it does not stand in the way of a guest's."""
    stored, is_new = Office.objects.select_for_update().get_or_create(owner=user)
    size_before = 0 if is_new else bytes_of(stored)
    for name, value in values.items():
        setattr(stored, name, value)
    if stored.letterhead == Letterhead():
        stored.delete()
    else:
        stored.save()
        admit(user.pk, bytes_of(stored) - size_before, written=True)


def _next(request: HttpRequest) -> str:
    address = request.GET.get("next", "")
    is_ours = address.startswith("/") and address.isprintable() and url_has_allowed_host_and_scheme(address, None)
    return address if is_ours else ""


def _page(
    request: HttpRequest, form: OfficeForm | None = None, *, logo_fault: str = "", status: int = HTTPStatus.OK
) -> HttpResponse:
    user = current_user(request)
    letterhead = letterhead_of(user.pk) if user else Letterhead()
    context = {
        "form": form or OfficeForm(initial=dict(letterhead)),
        "logo": b64encode(letterhead.logo).decode(),
        "logo_fault": logo_fault,
        "most_bytes": logos.MOST_BYTES,
        "most_megabytes": MOST_MEGABYTES,
        "too_large": logos.in_words(Fault.TOO_LARGE),
        "next": _next(request),
    }
    return render(request, "reports/office.html", context, status=status)
