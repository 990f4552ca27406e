"""Everything that differs between installations comes from the environment: docs/operating.md."""

from datetime import timedelta
from typing import Any

import environ
import fontpkg_mukta

from config import api, bucket, language, paths

env = environ.Env()

DATA_DIR = paths.data_dir()
ASSETS_DIR = paths.ASSETS_DIR
FONT_DIR = fontpkg_mukta.ROOT / "files"

SECRET_KEY = env.str("NAKSA_SECRET_KEY", "") or paths.stored_secret(DATA_DIR)
DEBUG = env.bool("NAKSA_DEBUG", False)
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *env.list("NAKSA_ALLOWED_HOSTS", default=[])]
PUBLIC_URL = env.str("NAKSA_PUBLIC_URL", "")
DATA_UPLOAD_MAX_MEMORY_SIZE = 256 * 1024
LARGEST_UPLOAD_MB = 10

if env.bool("NAKSA_HTTPS", False):
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = [r"^healthz?$"]
    SECURE_HSTS_SECONDS = env.int("NAKSA_HSTS_SECONDS", 365 * 24 * 3600)
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

TRUSTED_PROXIES = env.int("NAKSA_TRUSTED_PROXIES", 0)
# What each counts, and over how long: docs/security.md.
RATE_LIMITS = {
    name: env.int(f"NAKSA_LIMIT_{name.upper()}", most)
    for name, most in {
        "anonymous": 1800,
        "sign_in": 300,
        "sign_up": 100,
        "reset": 60,
        "reset_mail": 3,
        "own_password": 20,
    }.items()
}

INSTALLED_APPS = [
    "apps.operations",
    "apps.api",
    "apps.reports",
    "apps.editions",
    "apps.submissions",
    "apps.sheets",
    "apps.studies",
    "apps.assessments",
    "apps.accounts",
    "apps.mail",
    "apps.registry",
    "apps.ui",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "django_otp",
    "django_otp.plugins.otp_static",
    "django_otp.plugins.otp_totp",
    "django_htmx",
    "rest_framework",
    "drf_spectacular",
]
MIDDLEWARE = [
    "apps.ui.middleware.content_security_policy",
    "django.middleware.security.SecurityMiddleware",
    "django.middleware.gzip.GZipMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "apps.ui.language.choose_language",
    "apps.ui.middleware.refuse_large_bodies",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "apps.accounts.language.follow_the_account",
    "apps.accounts.middleware.limit_anonymous",
    "apps.accounts.middleware.require_enrolment",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "config.urls"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": [
                "apps.assessments.filters",
                "apps.submissions.filters",
                "django.templatetags.i18n",
                "django.templatetags.static",
                "apps.ui.filters",
            ],
        },
    }
]
FORM_RENDERER = "apps.ui.forms.Renderer"

DATABASES: dict[str, dict[str, Any]] = {
    "default": env.db_url_config(env.str("DATABASE_URL"))
    if env.str("DATABASE_URL", "")
    else {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "naksa.sqlite3"}
}
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # SQLite has no row locks. Taking the write lock at BEGIN makes writers queue, not fail.
    DATABASES["default"]["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 20,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
    }
else:
    DATABASES["default"].setdefault("OPTIONS", {}).setdefault("connect_timeout", 5)
# A connection that a restart has cut is replaced before the request that would have used it.
DATABASES["default"] = {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True, **DATABASES["default"]}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = "sign_in"
LOGIN_REDIRECT_URL = "start"
LOGOUT_REDIRECT_URL = "home"
CSRF_FAILURE_VIEW = "apps.ui.views.stale_form"
AXES_FAILURE_LIMIT = 10
AXES_COOLOFF_TIME = timedelta(minutes=15)
# Both together: a whole office often shares one address.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_USERNAME_FORM_FIELD = "username"
AXES_LOCKOUT_TEMPLATE = "accounts/locked.html"
AXES_RESET_ON_SUCCESS = True
AXES_CLIENT_IP_CALLABLE = "apps.accounts.addresses.client_address"
AXES_ENABLE_RETRY_AFTER_HEADER = True
OTP_TOTP_ISSUER = "Naksa"
# Following a phone's drift would move the window away from a clock that is then corrected.
OTP_TOTP_SYNC = False

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("ne", "नेपाली")]
LOCALE_PATHS = [language.locale_dir(ASSETS_DIR, DATA_DIR)]
TIME_ZONE = "Asia/Kathmandu"

STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS_DIR / "static"]
# Served from where they are installed, so there is no collectstatic step to forget.
WHITENOISE_USE_FINDERS = True
MEDIA_ROOT = DATA_DIR / "files"
STORAGES: dict[str, dict[str, Any]] = {
    "default": {"BACKEND": "apps.sheets.storage.DurableStorage"},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
if _s3_url := env.str("NAKSA_S3_URL", ""):
    STORAGES["default"] = bucket.storage(_s3_url)

DEFAULT_FROM_EMAIL = env.str("NAKSA_MAIL_FROM", "") or "Naksa <naksa@localhost>"
EMAIL_TIMEOUT = env.int("NAKSA_SMTP_TIMEOUT", 10)
if _smtp_url := env.str("NAKSA_SMTP_URL", ""):
    vars().update(env.email_url_config(_smtp_url))
else:
    EMAIL_BACKEND = "django.core.mail.backends.filebased.EmailBackend"
    EMAIL_FILE_PATH = DATA_DIR / "mail"

REST_FRAMEWORK = api.REST_FRAMEWORK
SPECTACULAR_SETTINGS = api.SPECTACULAR_SETTINGS

CELERY_BROKER_URL = env.str("CELERY_BROKER_URL", "") or "filesystem://localhost"
CELERY_BROKER_TRANSPORT_OPTIONS: dict[str, Any]
if CELERY_BROKER_URL == "filesystem://localhost":
    _queue = DATA_DIR / "queue"
    _queue.mkdir(exist_ok=True)
    CELERY_BROKER_TRANSPORT = "config.broker:Transport"
    CELERY_BROKER_TRANSPORT_OPTIONS = {
        "data_folder_in": str(_queue),
        "data_folder_out": str(_queue),
        "polling_interval": 0.2,
    }
else:
    CELERY_BROKER_TRANSPORT_OPTIONS = {"socket_connect_timeout": 2, "socket_timeout": 5}
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
# Sheets have a queue of their own, so that a pile of them holds nothing else up.
CELERY_TASK_QUEUES = {name: {"routing_key": name} for name in ("celery", "sheets")}
CELERY_TASK_ROUTES = {"apps.sheets.tasks.make_sheet": {"queue": "sheets"}}
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_TIME_LIMIT = 300
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
# WeasyPrint's memory grows.
CELERY_WORKER_MAX_TASKS_PER_CHILD = 50
CELERY_BEAT_SCHEDULER = "celery.beat:Scheduler"
CELERY_BEAT_SCHEDULE = {
    "sweep": {"task": "apps.sheets.tasks.sweep", "schedule": 10, "options": {"expires": 60}},
    "mail": {"task": "apps.mail.tasks.sweep", "schedule": 30, "options": {"expires": 60}},
    "accounts": {"task": "apps.accounts.tasks.tidy", "schedule": 60, "options": {"expires": 60}},
    "notices": {
        "task": "apps.submissions.tasks.close_lapsed_notices",
        "schedule": 60,
        "options": {"expires": 60},
    },
    "sessions": {"task": "apps.operations.tasks.clear_sessions", "schedule": 3600},
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"django.request": {"level": "ERROR"}, "fontTools": {"level": "ERROR"}},
}
