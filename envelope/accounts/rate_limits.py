"""How often one network address may do something. The counts are in the database, so all web processes share them.

allauth limits its own pages, but its limiter is internal and lets every GET through.
"""

from dataclasses import dataclass
from datetime import timedelta
from http import HTTPStatus
from math import ceil

from allauth.core.exceptions import ImmediateHttpResponse
from allauth.core.internal.ratelimit import get_ip
from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.crypto import salted_hmac

from envelope.accounts.models import Tally


def too_many_requests(request: HttpRequest, seconds: int = 600) -> HttpResponse:
    """Also answers for allauth, which does not say how long to wait. Its windows are ten minutes at most."""
    response = render(request, "429.html", status=HTTPStatus.TOO_MANY_REQUESTS)
    response["Retry-After"] = seconds
    return response


@dataclass(frozen=True)
class RateLimit:
    """A whole class shares one address, so set `most` well above what a class does."""

    name: str
    most: int
    minutes: int

    def exceeded(self, request: HttpRequest) -> bool:
        return Tally.objects.filter(key=self._key(request), ends_at__gt=timezone.now(), count__gte=self.most).exists()

    def spend(self, request: HttpRequest) -> bool:
        """Count this request, and say whether it is within the limit."""
        now, key = timezone.now(), self._key(request)
        within = Tally.objects.filter(key=key, ends_at__gt=now, count__lt=self.most)
        if within.update(count=F("count") + 1):
            return True
        Tally.objects.filter(ends_at__lte=now).delete()
        Tally.objects.get_or_create(key=key, defaults={"ends_at": now + timedelta(minutes=self.minutes)})
        return bool(within.update(count=F("count") + 1))

    def enforce(self, request: HttpRequest) -> None:
        """Count this request, and end it past the limit: allauth's middleware sends the refusal."""
        if not self.spend(request):
            raise ImmediateHttpResponse(self.refusal(request))

    def seconds_left(self, request: HttpRequest) -> int:
        tally = Tally.objects.filter(key=self._key(request)).first()
        return max(ceil((tally.ends_at - timezone.now()).total_seconds()), 1) if tally else 1

    def refusal(self, request: HttpRequest) -> HttpResponse:
        return too_many_requests(request, self.seconds_left(request))

    def _key(self, request: HttpRequest) -> str:
        return salted_hmac(self.name, get_ip(request), algorithm="sha256").hexdigest()
