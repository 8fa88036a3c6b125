"""Django's settings. What an operator may change comes from the environment."""

import os
from pathlib import Path

from datarefs import environment, job_names
from datarefs.core import home, openapi
from linker.linking.methods import DEFAULT_METHOD

PACKAGE = Path(__file__).resolve().parent
FRONTEND = PACKAGE / "static" / "app"

SECRET_KEY = os.environ.get("DATAREFS_SECRET_KEY") or home.secret_key()
DEBUG = False
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *environment.hosts()]

PUBLIC_URL = environment.public_url()
BEHIND_TLS = PUBLIC_URL.startswith("https:")
TRUSTED_PROXY = os.environ.get("DATAREFS_TRUSTED_PROXY", "")
CSRF_TRUSTED_ORIGINS = [PUBLIC_URL] if PUBLIC_URL else []
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = BEHIND_TLS
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = BEHIND_TLS
SECURE_HSTS_SECONDS = 30 * 86_400 if BEHIND_TLS else 0

REQUESTS_PER_MINUTE = environment.number("DATAREFS_REQUESTS_PER_MINUTE", 3000)
SECONDS_PER_PAPER = environment.number("DATAREFS_SECONDS_PER_PAPER", 600)

LINKING_METHOD = os.environ.get("DATAREFS_METHOD", DEFAULT_METHOD)

INSTALLED_APPS = [
    "datarefs.core",
    "linker",
    "annotate",
    "citer",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django_q",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "datarefs.core.middleware.content_security_policy",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "datarefs.core.body_limits.LimitBodies",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "datarefs.core.middleware.RateLimit",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]
ROOT_URLCONF = "datarefs.urls"
WSGI_APPLICATION = "datarefs.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    }
]

DATABASES = {"default": environment.database()}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "core.User"
AUTHENTICATION_BACKENDS = ["datarefs.core.logins.GuardedBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{validator}"}
    for validator in ("UserAttributeSimilarityValidator", "MinimumLengthValidator", "CommonPasswordValidator")
]
LOGIN_URL = "/"

TIME_ZONE = "UTC"
USE_I18N = False

MEDIA_ROOT = os.environ.get("DATAREFS_UPLOADS") or home.home() / "uploads"
STORAGES = {
    "default": environment.upload_storage(),
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
STATIC_URL = "/static/"
STATICFILES_DIRS = [("app", FRONTEND)] if FRONTEND.is_dir() else []
WHITENOISE_USE_FINDERS = True  # so that an installation needs no `collectstatic`
WHITENOISE_IMMUTABLE_FILE_TEST = r"^/static/app/assets/"  # Vite puts a hash into these names
DATA_UPLOAD_MAX_MEMORY_SIZE = 20 * 2**20  # files aside, the most that a route's own limit can allow

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "datarefs.core.authentication.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["datarefs.core.permissions.IsCurator"],
    "DEFAULT_RENDERER_CLASSES": ["datarefs.core.api_formats.JSONRenderer"],
    "DEFAULT_PARSER_CLASSES": [
        "datarefs.core.api_formats.JSONParser",
        "rest_framework.parsers.FormParser",
        "rest_framework.parsers.MultiPartParser",
    ],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "datarefs.core.api_formats.Negotiation",
    "DEFAULT_PAGINATION_CLASS": "datarefs.core.pagination.Pagination",
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "datarefs.core.faults.answer_fault",
    "URL_FORMAT_OVERRIDE": None,  # `format` names an export format
}
SPECTACULAR_SETTINGS = {
    "TITLE": "DataRefs API",
    "DESCRIPTION": openapi.INTRODUCTION,
    "VERSION": "1",
    "COMPONENT_SPLIT_REQUEST": True,
    "SCHEMA_PATH_PREFIX": "/api/",
    "SERVE_INCLUDE_SCHEMA": False,
    "SERVE_PERMISSIONS": ["datarefs.core.permissions.IsSignedIn"],
    # Enums stay inline: their generated names would change whenever two fields came to share one.
    "POSTPROCESSING_HOOKS": ["datarefs.core.openapi.mark_public_routes"],
    "ENUM_GENERATE_CHOICE_DESCRIPTION": False,
}

JOBS = job_names.JOBS

# The queue only wakes workers. Order, attempts and time limits are kept in the Job table (datarefs.core.jobs).
Q_CLUSTER = {
    "name": "datarefs",
    "orm": "default",
    "workers": environment.number("DATAREFS_WORKERS", max(2, min(os.cpu_count() or 2, 4))),
    "timeout": 25 * 3600,
    "retry": 100 * 3600,
    "queue_limit": 1,
    "save_limit": -1,
    "ack_failures": True,
    "catch_up": False,
    "recycle": 2000,
    "log_level": "WARNING",
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "{asctime} {levelname} {name}: {message}", "style": "{"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": os.environ.get("DATAREFS_LOG_LEVEL", "WARNING").upper()},
    "loggers": {"django.request": {"level": "ERROR"}, "waitress.queue": {"level": "ERROR"}},
}
