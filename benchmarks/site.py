"""The app on a throwaway database, with one more route as a baseline: a view that only knows who is asking."""

import atexit
import os
import shutil
import tempfile
from typing import TYPE_CHECKING

import django
from django.http import HttpRequest, HttpResponse
from django.urls import path

if TYPE_CHECKING:
    from django.test import Client

    from envelope.accounts.models import User

BARE = "/bare/"


def _bare(request: HttpRequest) -> HttpResponse:
    return HttpResponse(str(request.user.pk))


def start() -> tuple["User", "Client"]:
    """A user, and a client signed in as them."""
    folder = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    os.environ.pop("DATABASE_URL", None)
    os.environ.update(DJANGO_SETTINGS_MODULE="envelope.settings", ENVELOPE_DATA_DIR=folder)
    django.setup()
    from django.core.management import call_command
    from django.test import Client

    from envelope import urls
    from envelope.accounts.models import User

    urls.urlpatterns.append(path(BARE.lstrip("/"), _bare))
    call_command("migrate", verbosity=0)
    call_command("load_catalogue", verbosity=0)
    user = User.objects.create_user("benchmark")
    client = Client(SERVER_NAME="localhost")
    client.force_login(user)
    return user, client
