"""No page of the classroom is drawn before the sittings that it could show are collected."""

from typing import Any

from django.http import HttpRequest
from django.utils.deprecation import MiddlewareMixin

from classroom.timed_tests.collecting import collect_for
from envelope.accounts.models import User


class CollectOverdue(MiddlewareMixin):
    def process_view(self, request: HttpRequest, view: Any, args: Any, kwargs: Any) -> None:
        in_classroom = request.resolver_match and "classroom" in request.resolver_match.app_names
        if in_classroom and isinstance(request.user, User):
            collect_for(request.user)
