"""What the pages have in common whose address is their key."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from projects.sharing.models import Link

View = Callable[..., HttpResponse]


def unlisted(response: HttpResponse) -> HttpResponse:
    """Keep the address from search engines and other sites."""
    response["X-Robots-Tag"] = "noindex, nofollow"
    # Under "no-referrer" a browser posts forms with a null Origin, which the CSRF check refuses.
    response["Referrer-Policy"] = "same-origin"
    return response


def by_link(view: View) -> View:
    """Give the view the link that the token names. A revoked link and one that never was look alike."""

    @wraps(view)
    def with_link(request: HttpRequest, token: str, **keys: Any) -> HttpResponse:
        link = Link.objects.select_related("project").filter(token=token, project__deleted_at=None).first()
        try:
            if link is None:
                raise Http404
            return unlisted(view(request, link, **keys))
        except Http404:
            return unlisted(render(request, "projects/sharing/ended.html", {"link": link}, status=404))

    return with_link
