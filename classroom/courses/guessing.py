"""Codes and tokens cannot be found by trying. Only wrong ones count, so a class behind one address gets in."""

from collections.abc import Callable
from functools import wraps
from http import HTTPStatus

from django.http import Http404, HttpRequest, HttpResponse

from envelope.accounts.rate_limits import RateLimit

WRONG_GUESSES = RateLimit("classroom-guesses", most=200, minutes=10)

View = Callable[..., HttpResponse]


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
