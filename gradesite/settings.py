"""One set of settings for every way of running. docs/deployment.md lists the variables."""

import os
import secrets
import tempfile
from pathlib import Path
from urllib.parse import urlsplit

from gradesite.common import environment
from gradesite.common.mail_server import mail_server

SECRET_KEY = os.environ.get("GRADESITE_SECRET_KEY") or environment.stored_secret("secret-key")
DEBUG = False
SITE_URL = environment.site_url()
SERVED_AT = ""  # `gradesite serve` puts its address here, if it has just one.
ALLOWED_HOSTS = [
    "127.0.0.1",
    "localhost",
    "[::1]",
    *filter(None, [urlsplit(SITE_URL).hostname]),
    *os.environ.get("GRADESITE_HOSTS", "").replace(",", " ").split(),
]
CSRF_TRUSTED_ORIGINS = [environment.origin(SITE_URL)] if SITE_URL else []
if SITE_URL.lower().startswith("https://"):
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
    SECURE_REDIRECT_EXEMPT = ["^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django_htmx",
    "ninja",  # For the files of its docs page, which then needs no CDN.
    "gradesite.accounts",
    "gradesite.courses",
    "gradesite.assignments",
    "gradesite.grades",
    "gradesite.mail",
    "gradesite.pages",
    "gradesite.api",
    "gradesite.lti",
    "gradesite.operations",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "gradesite.common.security.policy_middleware",
    "gradesite.pages.static_files.hashed_files_middleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    # A page is private unless it says otherwise.
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "gradesite.common.languages.language_middleware",
    "gradesite.pages.unavailable.UnavailableExerciseMiddleware",
]
ROOT_URLCONF = "gradesite.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": ["django.templatetags.i18n", "gradesite.pages.templatetags.display"],
        },
    }
]
STATIC_URL = "/static/"
STORAGES = {"staticfiles": {"BACKEND": "gradesite.pages.static_files.HashedNames"}}
WHITENOISE_USE_FINDERS = True  # No collectstatic step.

DATABASES = {"default": environment.database()}
PREPARES_STATEMENTS = os.environ.get("GRADESITE_PREPARED_STATEMENTS") != "0"
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
DATA_UPLOAD_MAX_MEMORY_SIZE = 6_000_000
DATA_UPLOAD_MAX_NUMBER_FIELDS = 5000  # A page of paper answers has a field for each step.

AUTH_USER_MODEL = "accounts.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"

API_CALLS_A_MINUTE = environment.whole_number("GRADESITE_API_CALLS_A_MINUTE", 600)
LTI_ALLOW_LOCAL_HTTP = os.environ.get("GRADESITE_LTI_ALLOW_LOCAL_HTTP") == "1"
LTI_CA_FILE = environment.certificate_file("GRADESITE_LTI_CA_FILE")
MAIL_SERVER = mail_server(os.environ.get("EMAIL_URL", ""), SITE_URL)

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("ru", "Русский"), ("uk", "Українська")]
COMPILED_CATALOGUES = Path(tempfile.gettempdir()) / f"gradesite-{secrets.token_hex(16)}"
LOCALE_PATHS = [COMPILED_CATALOGUES]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LANGUAGE_COOKIE_SAMESITE = "Lax"
TIME_ZONE = "UTC"

CELERY_BROKER_URL = os.environ.get("REDIS_URL") or "memory://localhost"
CELERY_BROKER_TRANSPORT_OPTIONS = (
    {"polling_interval": 0.05}
    if CELERY_BROKER_URL.startswith("memory:")
    # An acknowledgement that fails while Redis is down leaves a worker stuck for good, so Redis
    # keeps no record of them. The sweep brings back a killed worker's jobs, and sooner.
    else {
        "socket_timeout": 1,
        "socket_connect_timeout": 1,
        "max_retries": 0,
        "ack_emulation": False,
    }
)
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_TASK_PUBLISH_RETRY = False
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_ACKS_LATE = True
CELERY_TASK_REJECT_ON_WORKER_LOST = True
CELERY_TASK_DEFAULT_QUEUE = "marking"
CELERY_TASK_TIME_LIMIT = 15 * 60
CELERY_DB_REUSE_MAX = 10_000  # Otherwise Celery connects anew for each job.
CELERY_WORKER_CONCURRENCY = environment.process_count("GRADESITE_WORKER_PROCESSES")
CELERY_WORKER_MAX_MEMORY_PER_CHILD = 250_000
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
SWEEP_SECONDS = 5
CELERY_BEAT_SCHEDULE = {
    "sweep": {"task": "sweep", "schedule": SWEEP_SECONDS, "options": {"expires": 60}}
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "{asctime} {levelname} {name}: {message}", "style": "{"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"django.request": {"level": "ERROR"}, "waitress.queue": {"level": "ERROR"}},
}
