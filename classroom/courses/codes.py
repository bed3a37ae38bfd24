"""A course's code, as it is typed, shown and scanned, and kept from being found by trying."""

from collections.abc import Callable
from functools import wraps
from http import HTTPStatus

import segno
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import reverse

from classroom.models import CODE_LENGTH, Course
from envelope.accounts.rate_limits import RateLimit

# Only wrong codes and tokens count, so a class behind one address gets in.
WRONG_GUESSES = RateLimit("classroom-guesses", most=200, minutes=10)

View = Callable[..., HttpResponse]


def course_with(typed: str) -> Course | None:
    """Case, spaces and dashes do not matter, and a whole link may be pasted."""
    last_part = typed.strip().rstrip("/").rpartition("/")[2]
    return Course.objects.filter(code="".join(filter(str.isalnum, last_part)).upper()).first()


def qr_code(address: str) -> str:
    """An image's `src`. It is black on white in dark mode too, which every camera reads."""
    return segno.make_qr(address, error="m").svg_data_uri(light="#fff", omitsize=True)


def ways_in(request: HttpRequest, course: Course) -> dict[str, str]:
    half = CODE_LENGTH // 2
    address = request.build_absolute_uri(reverse("classroom:join", args=[course.code]))
    return {"code": f"{course.code[:half]}-{course.code[half:]}", "address": address, "qr": qr_code(address)}


def limits_guessing(view: View) -> View:
    """For a view that answers 404 to a wrong code or token. Past the limit, right ones are refused too."""

    @wraps(view)
    def limited(request: HttpRequest, **arguments: str) -> HttpResponse:
        if WRONG_GUESSES.exceeded(request):
            return WRONG_GUESSES.refusal(request)
        try:
            response = view(request, **arguments)
        except Http404:
            WRONG_GUESSES.spend(request)
            raise
        if response.status_code == HTTPStatus.NOT_FOUND:
            WRONG_GUESSES.spend(request)
        return response

    return limited
