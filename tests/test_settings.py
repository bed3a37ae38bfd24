import os
import re
import runpy
import stat
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.db import connection
from django.urls import reverse

from envelope import installation


@pytest.fixture
def data_dir(tmp_path):
    return tmp_path / "data"


@pytest.fixture
def load(monkeypatch, data_dir):
    """Read the settings afresh under the given environment."""
    for name in [name for name in os.environ if name.startswith(("ENVELOPE_", "DATABASE_URL"))]:
        monkeypatch.delenv(name)

    def load_settings(**environment):
        for name, value in {"ENVELOPE_DATA_DIR": str(data_dir), **environment}.items():
            monkeypatch.setenv(name, value)
        return runpy.run_path(str(installation.PACKAGE_DIR / "settings.py"))

    return load_settings


def test_defaults_need_no_environment(load, data_dir):
    settings = load()
    assert settings["DEBUG"] is False
    assert settings["DATABASES"]["default"]["NAME"] == data_dir / "envelope.sqlite3"
    assert settings["ALLOWED_HOSTS"] == ["localhost", "127.0.0.1", "[::1]"]


def test_the_generated_key_is_private_and_kept(load, data_dir):
    key = load()["SECRET_KEY"]
    assert len(key) >= 50
    assert load()["SECRET_KEY"] == key
    assert [(path.name, stat.S_IMODE(path.stat().st_mode)) for path in data_dir.iterdir()] == [("secret-key", 0o600)]


def test_simultaneous_first_starts_agree_on_the_key(data_dir):
    with ThreadPoolExecutor(8) as pool:
        assert len(set(pool.map(installation.stored_secret_key, [data_dir] * 8))) == 1


def test_an_empty_key_file_is_reported(load, data_dir):
    load()
    (data_dir / "secret-key").write_text("\n")
    with pytest.raises(ImproperlyConfigured, match="secret-key is empty"):
        load()


def test_postgresql_with_a_given_key_leaves_nothing_on_disk(load, data_dir):
    settings = load(DATABASE_URL="postgres://me:p%40ss@localhost:5433/walls?sslmode=require", ENVELOPE_SECRET_KEY="k")
    database = settings["DATABASES"]["default"]
    assert [database[key] for key in ("NAME", "PASSWORD", "PORT")] == ["walls", "p@ss", 5433]
    assert database["OPTIONS"]["sslmode"] == "require"
    assert database["OPTIONS"]["pool"]["max_size"] > settings["SERVER_THREADS"]
    assert not data_dir.exists()


@pytest.mark.parametrize("key", ["$tarts-with-a-dollar", "plain"])
def test_a_given_key_is_used_as_it_stands(load, key):
    assert load(ENVELOPE_SECRET_KEY=key)["SECRET_KEY"] == key


def test_empty_variables_mean_the_default(load):
    settings = load(ENVELOPE_THREADS="", ENVELOPE_HTTPS="", ENVELOPE_ALLOWED_HOSTS="", DATABASE_URL="")
    assert settings["SERVER_THREADS"] == 6
    assert "SECURE_SSL_REDIRECT" not in settings


@pytest.mark.parametrize(
    ("environment", "message"),
    [
        ({"DATABASE_URL": "localhost/walls"}, "DATABASE_URL must look like"),
        ({"ENVELOPE_DATA_DIR": f"{__file__}/data"}, "Cannot create the data folder"),
        ({"ENVELOPE_EMAIL_URL": "smtp://localhost"}, "ENVELOPE_ALLOWED_HOSTS"),
        ({"ENVELOPE_EMAIL_URL": "localhost", "ENVELOPE_ALLOWED_HOSTS": "example.com"}, "must look like smtp"),
        ({"ENVELOPE_THREADS": "many"}, "ENVELOPE_THREADS must be a whole number"),
        ({"ENVELOPE_HTTPS": "ano"}, "ENVELOPE_HTTPS must be 1 or 0"),
        ({"ENVELOPE_SIGN_UP": "no"}, "ENVELOPE_SIGN_UP must be open or closed"),
        ({"ENVELOPE_WORKERS": "0"}, "ENVELOPE_WORKERS must be a whole number"),
    ],
)
def test_a_bad_setting_is_named(load, environment, message):
    with pytest.raises(ImproperlyConfigured, match=message):
        load(**environment)


def test_a_public_site(load):
    settings = load(
        ENVELOPE_HTTPS="1", ENVELOPE_ALLOWED_HOSTS="example.com, example.org", ENVELOPE_EMAIL_URL="smtp+tls://localhost"
    )
    assert settings["ALLOWED_HOSTS"][-2:] == ["example.com", "example.org"]
    assert settings["SESSION_COOKIE_SECURE"]
    assert settings["EMAIL_USE_TLS"]
    assert settings["DEFAULT_FROM_EMAIL"] == "envelope@example.com"


def test_sign_up_domains_may_be_written_loosely(load):
    assert load(ENVELOPE_SIGN_UP_DOMAINS="@Example.com, example.org")["SIGN_UP_DOMAINS"] == [
        "example.com",
        "example.org",
    ]


@pytest.mark.parametrize(("https", "code"), [("1", 0), ("0", 1)])
@pytest.mark.slow("process")
def test_the_deployment_check_is_clean_behind_an_https_proxy(load, monkeypatch, https, code):
    monkeypatch.delenv("DJANGO_ALLOW_ASYNC_UNSAFE", raising=False)  # set for the browser tests
    load(ENVELOPE_HTTPS=https, ENVELOPE_ALLOWED_HOSTS="example.com")
    command = [sys.executable, installation.ASSETS_DIR / "manage.py", "check", "--deploy", "--fail-level=WARNING"]
    assert subprocess.run(command, check=False).returncode == code


def test_only_the_advice_to_preload_hsts_is_silenced(load):
    settings = load(ENVELOPE_HTTPS="1")
    assert (settings["SILENCED_SYSTEM_CHECKS"], "SECURE_HSTS_PRELOAD" in settings) == (["security.W021"], False)


def test_the_table_of_settings_and_the_compose_file_follow_the_code():
    def found(pattern, *paths):
        return set(re.findall(pattern, "".join((installation.ASSETS_DIR / path).read_text() for path in paths)))

    name = r"(ENVELOPE_[A-Z_]+|DATABASE_URL)"
    read = found(f'"{name}"', "envelope/settings.py", "envelope/installation.py")
    public = read - {"ENVELOPE_STATELESS", "ENVELOPE_STATIC_ROOT"}
    assert found(rf"\n\| `{name}`", "docs/deployment.md") == public
    assert found(f"  {name}:", "docker-compose.yml") == public - {"ENVELOPE_DATA_DIR", "ENVELOPE_DEBUG"}


def test_an_installed_copy_keeps_its_data_in_the_users_folder(monkeypatch, tmp_path):
    monkeypatch.delenv("ENVELOPE_DATA_DIR", raising=False)
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    monkeypatch.setattr(installation, "IS_CHECKOUT", False)
    monkeypatch.setattr("sys.platform", "linux")
    assert installation.data_dir() == tmp_path / "envelope"


def test_sqlite_lets_readers_work_beside_a_writer(db):
    if connection.vendor != "sqlite":
        pytest.skip("SQLite only")
    with connection.cursor() as cursor:
        assert cursor.execute("PRAGMA journal_mode").fetchone() == ("wal",)


@pytest.mark.parametrize(
    ("accepted", "served"),
    [("cs-CZ,cs;q=0.9", "cs"), ("sk-SK", "cs"), ("sk,en;q=0.5", "cs"), ("en-GB,cs;q=0.5", "en"), ("de", "en")],
)
def test_the_browser_chooses_the_language(client, db, accepted, served):
    assert client.get(reverse("account_login"), headers={"Accept-Language": accepted})["Content-Language"] == served


def test_pages_may_load_only_our_own_files(client, db):
    policy = client.get(reverse("account_login"))["Content-Security-Policy"]
    assert "default-src 'self'" in policy
    assert "unsafe" not in policy
