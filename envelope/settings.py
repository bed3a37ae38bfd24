"""The one settings file. Whatever differs between installations comes from the environment; see docs/deployment.md."""

import os
import secrets
from typing import Any

import django_stubs_ext
import environ
from csp.constants import NONE, SELF
from django.conf.locale import LANG_INFO
from django.core.exceptions import ImproperlyConfigured

from envelope import installation
from envelope.server import mail_settings

django_stubs_ext.monkeypatch()  # Lets annotations such as ModelForm[Material] run.
env = environ.Env()


def count(name: str, default: int) -> int:
    text = env.str(name, default="").strip() or str(default)
    if not text.isdecimal() or int(text) < 1:
        raise ImproperlyConfigured(f"{name} must be a whole number above zero, not {text!r}.")
    return int(text)


def flag(name: str) -> bool:
    """A mistyped value must not quietly turn HTTPS off."""
    text = env.str(name, default="").strip().lower() or "0"
    if text not in {"1", "true", "yes", "on", "0", "false", "no", "off"}:
        raise ImproperlyConfigured(f"{name} must be 1 or 0, not {text!r}.")
    return text in {"1", "true", "yes", "on"}


def names(name: str) -> list[str]:
    return os.environ.get(name, "").replace(",", " ").split()


DEBUG = flag("ENVELOPE_DEBUG")
DATA_DIR = installation.data_dir()
# Set by commands that only turn one file into another: they must leave nothing on disk.
STATELESS = flag("ENVELOPE_STATELESS")

# Read directly, because django-environ takes a leading "$" for the name of another variable.
GIVEN_SECRET_KEY = os.environ.get("ENVELOPE_SECRET_KEY")
SECRET_KEY = GIVEN_SECRET_KEY or (secrets.token_urlsafe(50) if STATELESS else installation.stored_secret_key(DATA_DIR))

INSTALLED_APPS = [
    "envelope.accounts",
    "envelope.jobs",
    "envelope.repeats",
    "envelope.quota",
    "envelope.server",
    "envelope.web",
    "materials",
    "projects",
    "projects.exchange",
    "projects.library",
    "projects.sharing",
    "reports",
    "classroom",
    "allauth",
    "allauth.account",
    "django_htmx",
    "django_tasks",
    "django_tasks_db",
    "template_partials.apps.SimpleAppConfig",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "envelope.web.uncached.NeverCache",  # after WhiteNoise, whose files may be kept
    "csp.middleware.CSPMiddleware",
    "envelope.repeats.guard.RepeatGuard",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "allauth.account.middleware.AccountMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "envelope.web.bodies.RefuseUnread",
    "envelope.web.dead_ends.ExplainFormAddress",
    "envelope.accounts.closed_site.Gate",
    "envelope.quota.refusal.NoRoomPage",
    "classroom.timed_tests.middleware.CollectOverdue",
]
ROOT_URLCONF = "envelope.urls"
WSGI_APPLICATION = "envelope.wsgi.application"
# A process idles while an edit waits for the database, so it takes three to fill two cores.
SERVER_WORKERS = count("ENVELOPE_WORKERS", default=3 if (os.cpu_count() or 1) > 1 else 1)
SERVER_THREADS = count("ENVELOPE_THREADS", default=6)
SERVER_PATIENCE_SECONDS = count("ENVELOPE_STALL_SECONDS", default=30)

# Database

database: dict[str, Any]
if STATELESS:
    database = {"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}
elif url := env.str("DATABASE_URL", default=""):
    if not url.startswith(("postgres://", "postgresql://", "sqlite://")):
        raise ImproperlyConfigured("DATABASE_URL must look like postgres://user:password@host:5432/name.")
    database = env.db_url_config(url)
else:
    database = {"ENGINE": "django.db.backends.sqlite3", "NAME": installation.writable(DATA_DIR) / "envelope.sqlite3"}

if database["ENGINE"].endswith("sqlite3"):
    database["CONN_MAX_AGE"] = None
    # A deferred transaction that later writes fails at once on a lock; an immediate one waits its turn.
    options = {"init_command": "PRAGMA journal_mode=WAL", "transaction_mode": "IMMEDIATE", "timeout": 20}
else:
    database["CONN_HEALTH_CHECKS"] = True
    options = {"pool": {"min_size": 1, "max_size": SERVER_THREADS + 6, "timeout": 10}, "connect_timeout": 5}
database["OPTIONS"] = options | database.get("OPTIONS", {})

DATABASES = {"default": database}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
# In the database, so that every web process counts against the same rate limits.
CACHES = {
    "default": {
        "BACKEND": "django.core.cache.backends.db.DatabaseCache",
        "LOCATION": "envelope_cache",
        "OPTIONS": {"MAX_ENTRIES": 100_000},
    },
    # Parts of a page that follow from their key alone, so each process may keep its own.
    "template_fragments": {
        "BACKEND": "django.core.cache.backends.locmem.LocMemCache",
        "OPTIONS": {"MAX_ENTRIES": 1000},
    },
}
TASKS = {"default": {"BACKEND": "django_tasks_db.DatabaseBackend"}}

# Templates and static files

TEMPLATE_LOADERS = ["django.template.loaders.filesystem.Loader", "django.template.loaders.app_directories.Loader"]
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [installation.ASSETS_DIR / "templates"],
        "OPTIONS": {
            "loaders": [
                ("template_partials.loader.Loader", [("django.template.loaders.cached.Loader", TEMPLATE_LOADERS)])
            ],
            "builtins": ["template_partials.templatetags.partials", "envelope.web.templatetags.figures"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "envelope.accounts.context_processors.visitor",
            ],
        },
    }
]

STATIC_URL = "/static/"
STATICFILES_DIRS = [installation.ASSETS_DIR / "static"]
# `envelope serve` collects hashed, compressed copies and names their folder here. Otherwise the sources are served.
STATIC_ROOT = env.str("ENVELOPE_STATIC_ROOT", default="") or None
WHITENOISE_USE_FINDERS = WHITENOISE_AUTOREFRESH = STATIC_ROOT is None
WHITENOISE_MAX_AGE = 0
STORAGES = {
    "default": {"BACKEND": "django.core.files.storage.FileSystemStorage"},
    "staticfiles": {
        "BACKEND": "envelope.server.static.HashedStorage"
        if STATIC_ROOT
        else "django.contrib.staticfiles.storage.StaticFilesStorage"
    },
}

# Language

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("cs", "Čeština")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LANGUAGE_COOKIE_SAMESITE = "Lax"
LOCALE_PATHS = [installation.ASSETS_DIR / "locale"]
TIME_ZONE = "Europe/Prague"
USE_THOUSAND_SEPARATOR = False  # With it, English forms read "0,25" as 25.
for slovak in ("sk", "sk-sk"):  # Slovak readers are better served by Czech than by English.
    LANG_INFO.setdefault(slovak, {})["fallback"] = ["cs"]

# Security and limits

PUBLIC_HOSTS = names("ENVELOPE_ALLOWED_HOSTS")
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *PUBLIC_HOSTS]
if flag("ENVELOPE_HTTPS"):
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = True
    SILENCED_SYSTEM_CHECKS = ["security.W021"]  # HSTS preload; docs/deployment.md says why
    ALLAUTH_TRUSTED_PROXY_COUNT = 1

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "img-src": [SELF, "data:", "blob:"],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
        "object-src": [NONE],
    }
}
# For a form's fields, on the few routes that envelope.web.bodies lets take this much.
DATA_UPLOAD_MAX_MEMORY_SIZE = 12 * 1024 * 1024
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000

# Accounts

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["allauth.account.auth_backends.AuthenticationBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
LOGIN_URL = "account_login"
CSRF_FAILURE_VIEW = "envelope.accounts.stale_forms.csrf_failure"
LOGIN_REDIRECT_URL = LOGOUT_REDIRECT_URL = "projects:home"
SESSION_COOKIE_AGE = 365 * 24 * 3600  # A guest's session is the only key to their work.

SIGN_UP = env.str("ENVELOPE_SIGN_UP", default="").strip().lower() or "open"
if SIGN_UP not in {"open", "closed"}:
    raise ImproperlyConfigured(f"ENVELOPE_SIGN_UP must be open or closed, not {SIGN_UP!r}.")
SIGN_UP_DOMAINS = [domain.lower().removeprefix("@") for domain in names("ENVELOPE_SIGN_UP_DOMAINS")]
GUEST_DAYS = count("ENVELOPE_GUEST_DAYS", default=30)
QUOTA_MB = count("ENVELOPE_QUOTA_MB", default=1000)
GUEST_QUOTA_MB = count("ENVELOPE_GUEST_QUOTA_MB", default=min(100, QUOTA_MB))

ACCOUNT_ADAPTER = "envelope.accounts.adapter.Adapter"
ACCOUNT_LOGIN_METHODS = {"email", "username"}
ACCOUNT_SIGNUP_FIELDS = ["email*", "password1*"]
ACCOUNT_EMAIL_VERIFICATION = "none"
ACCOUNT_SESSION_REMEMBER = True
ACCOUNT_USER_DISPLAY = str
ACCOUNT_EMAIL_SUBJECT_PREFIX = "Envelope: "
ACCOUNT_EMAIL_UNKNOWN_ACCOUNTS = False
ACCOUNT_FORMS = {
    "login": "envelope.accounts.forms.SignInForm",
    "signup": "envelope.accounts.forms.SignUpForm",
    "add_email": "envelope.accounts.forms.FurtherAddressForm",
    "reset_password": "envelope.accounts.forms.ForgottenPasswordForm",
}
# A whole class shares one address, so the tight limits are per account.
ACCOUNT_RATE_LIMITS = {
    "signup": "300/10m/ip",
    "login": "600/5m/ip",
    "login_failed": "300/5m/ip,10/5m/key",
    "reset_password": "100/5m/ip,5/5m/key",
    "reset_password_from_key": "200/5m/ip",
}

EMAIL_BACKEND = "django.core.mail.backends.dummy.EmailBackend"
SENDS_MAIL = bool(mail_url := os.environ.get("ENVELOPE_EMAIL_URL", ""))
if SENDS_MAIL:
    globals().update(mail_settings.from_url(mail_url))
    if not PUBLIC_HOSTS or "*" in PUBLIC_HOSTS:  # A reset link carries the request's host, which must be ours.
        raise ImproperlyConfigured("ENVELOPE_EMAIL_URL needs the site's own names in ENVELOPE_ALLOWED_HOSTS.")
    DEFAULT_FROM_EMAIL = env.str("ENVELOPE_EMAIL_FROM", default="") or f"envelope@{PUBLIC_HOSTS[0].lstrip('.')}"

# Django reports errors only by mail unless DEBUG is on.
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "{asctime} {levelname} {name}: {message}", "style": "{"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {"django": {"handlers": [], "level": "WARNING"}, "django.request": {"level": "ERROR"}},
}
