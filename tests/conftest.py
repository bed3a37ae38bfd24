import gc

import pytest
from django.conf import settings as django_settings
from django.core.cache import cache
from django.core.management import call_command
from django.db import connections
from django.test import Client
from django.utils import translation
from hypothesis import settings as hypothesis_settings

hypothesis_settings.register_profile("envelope", derandomize=True, database=None, deadline=None)
hypothesis_settings.load_profile("envelope")


def pytest_configure():
    gc.set_threshold(50_000, 20, 20)  # The default searches far more often than there is garbage.
    django_settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if item.get_closest_marker("django_db") or {"db", "transactional_db", "live_server"} & set(item.fixturenames):
            item.add_marker(pytest.mark.database)


def pytest_collection_finish():
    gc.freeze()  # What has been imported stays, so it need not be searched.


@pytest.fixture(scope="session")
def django_db_modify_db_settings(django_db_modify_db_settings_parallel_suffix, tmp_path_factory):
    """Keep SQLite's test database in a file, so that the live server's threads each get a connection."""
    database = django_settings.DATABASES["default"]
    if database["ENGINE"].endswith("sqlite3"):
        database.setdefault("TEST", {})["NAME"] = str(tmp_path_factory.mktemp("database") / "test.sqlite3")
        database["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"


@pytest.fixture(scope="session")
def playwright(playwright):
    """While its event loop runs, Django gives this thread a second connection, which is out of reach afterwards."""
    yield playwright
    connections.close_all()


@pytest.fixture(autouse=True)
def _fresh_rate_limits(request):
    """allauth counts in the cache's table, which has no model, so a test that commits leaves its counts behind."""
    if request.node.get_closest_marker("database"):
        request.getfixturevalue("db")
        cache.clear()


@pytest.fixture(autouse=True)
def _default_language():
    """A request leaves its language active in the thread; keep it from reaching the next test."""
    yield
    translation.deactivate()


@pytest.fixture
def owner(django_user_model):
    return django_user_model.objects.create_user("owner", "owner@example.com", "owner's password")


@pytest.fixture
def stranger(django_user_model):
    return django_user_model.objects.create_user("stranger", "stranger@example.com", "stranger's password")


def signed_in(user):
    client = Client()
    client.force_login(user)
    return client


@pytest.fixture
def owner_client(owner):
    return signed_in(owner)


@pytest.fixture
def stranger_client(stranger):
    return signed_in(stranger)


@pytest.fixture
def catalogue(db):
    """Migrating loads the catalogue, but a test with a live server empties the database after itself."""
    call_command("load_catalogue", verbosity=0)
