"""No page of the classroom is drawn before the sittings that it could show are collected."""

from typing import Any

from django.http import HttpRequest
from django.utils.deprecation import MiddlewareMixin

from classroom.timed_tests.collecting import collect_for
from envelope.accounts.models import User

_POLLED = {"phone_state", "round_state"}  # every few seconds during a live round, and they show no sitting


class CollectOverdue(MiddlewareMixin):
    def process_view(self, request: HttpRequest, view: Any, args: Any, kwargs: Any) -> None:
        route = request.resolver_match
        in_classroom = route and "classroom" in route.app_names and route.url_name not in _POLLED
        if in_classroom and isinstance(request.user, User):
            collect_for(request.user)
