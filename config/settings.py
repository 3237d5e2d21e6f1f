"""Settings, read from the environment. docs/operating.md lists the variables."""

import os
from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit

from config import data_folder, environment
from config.i18n import languages
from config.web import api_schema as api_settings

DATA_DIR = data_folder.prepare(data_folder.location())
_running = data_folder.running_addresses(DATA_DIR)

SECRET_KEY = environment.secret_key("SECRET_KEY") or data_folder.secret_key(DATA_DIR)
DEBUG = environment.flag("FAIRFLAT_DEBUG")
ALLOW_SELF_REVIEW = environment.flag("FAIRFLAT_ALLOW_SELF_REVIEW")

# The site

SITE_URL = environment.site_url("FAIRFLAT_SITE_URL", _running.get("site", "http://127.0.0.1:8000"))
_host = urlsplit(SITE_URL).hostname or ""
ALLOWED_HOSTS = [f"[{_host}]" if ":" in _host else _host, "127.0.0.1", "localhost", "[::1]"]
INSTALLED_APPS = [
    "config",
    "projects.accounts",
    "projects",
    "surveys",
    "allocation",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "axes",
    "django_otp",
    "django_otp.plugins.otp_totp",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "config.web.middleware.SecurityHeadersMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "config.web.middleware.LanguageMiddleware",
    "config.web.middleware.limit_request_size",
    "config.web.middleware.require_database",
    "surveys.access.link_repair.repair_links",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "config.urls"
WSGI_APPLICATION = "config.wsgi.application"
FORM_RENDERER = "config.web.forms.FormRenderer"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "config.web.middleware.staff_languages",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
            "builtins": ["django.templatetags.i18n", "config.templatetags.figures"],
        },
    }
]
WEB_PROCESSES = environment.count("FAIRFLAT_WEB_PROCESSES", min(max(os.cpu_count() or 1, 2), 4))

STATIC_URL = "/static/"
STATIC_ROOT = data_folder.prepare(DATA_DIR / "static")
STORAGES = {
    "default": {"BACKEND": "django.core.files.storage.InMemoryStorage"},
    "staticfiles": {"BACKEND": "config.web.static_files.StaticStorage"},
}
WHITENOISE_USE_FINDERS = True

# Room for a few files of 20 MB, or one of them inside JSON, and for a tick box for each owner.
LARGEST_REQUEST_BYTES = 64 * 2**20
DATA_UPLOAD_MAX_MEMORY_SIZE = 30 * 2**20
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000

LANGUAGE_CODE = "en"
LANGUAGES = languages.available()
STAFF_LANGUAGES = languages.for_staff()
# The addresses of the pages that owners see, which come in all the languages.
OWNERS_PAGES = r"/o/|/projects/\d+/survey/preview/"
LOCALE_PATHS = [languages.compile_catalogues(DATA_DIR / "catalogues")]
TIME_ZONE = environment.time_zone("FAIRFLAT_TIME_ZONE")
USE_TZ = True

# Security. An https address means that a proxy in front ends TLS.

_https = SITE_URL.startswith("https:")
TRUSTED_PROXIES = environment.count("FAIRFLAT_TRUSTED_PROXIES", int(_https), least=0)
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if _https else None
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = _https
SECURE_SSL_HOST = urlsplit(SITE_URL).netloc
SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if _https else 0
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _https
# No path, so no owner's link, ever leaves. "no-referrer" would blank the Origin that CSRF checks.
SECURE_REFERRER_POLICY = "strict-origin"
CSRF_FAILURE_VIEW = "config.web.errors.stale_form"
CSRF_TRUSTED_ORIGINS = [SITE_URL]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LANGUAGE_COOKIE_SAMESITE = "Lax"

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"discreet": {"()": "config.backends.logs.DiscreetFormatter", "debug": DEBUG}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "discreet"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        "django.server": {"handlers": [], "level": "WARNING", "propagate": True},
        "gunicorn.error": {"handlers": [], "level": "WARNING", "propagate": True},
        "gunicorn.access": {"handlers": [], "level": "WARNING"},
        # It would log what was typed as the e-mail address, which is sometimes the password.
        "axes": {"level": "ERROR"},
    },
}

# Staff accounts

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
AUTH_PASSWORD_VALIDATORS = [
    {
        "NAME": "django.contrib.auth.password_validation.MinimumLengthValidator",
        "OPTIONS": {"min_length": 12},
    },
    {
        "NAME": "django.contrib.auth.password_validation.UserAttributeSimilarityValidator",
        "OPTIONS": {"user_attributes": ["email", "name"]},
    },
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "accounts:login"
LOGIN_REDIRECT_URL = "projects:list"
PASSWORD_RESET_TIMEOUT = 3 * 24 * 3600
OTP_TOTP_ISSUER = "Fairflat"

# One account from one address: neither a neighbour nor a stranger elsewhere can lock anyone out.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_ON_SUCCESS = AXES_DISABLE_ACCESS_LOG = True
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = AXES_ENABLE_ADMIN = False
AXES_CLIENT_IP_CALLABLE = "config.web.client_address.client_address"
AXES_LOCKOUT_CALLABLE = "projects.accounts.views.signing_in.locked_out"
AXES_USERNAME_FORM_FIELD = "username"
AXES_SENSITIVE_PARAMETERS = ["username", "ip_address", "new_password", "new_password_again"]

# The API

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["projects.accounts.api_authentication.TokenAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
}
SPECTACULAR_SETTINGS = api_settings.SCHEMA

# The database

_database: dict[str, Any] = environment.database("DATABASE_URL") or {
    "ENGINE": "django.db.backends.sqlite3",
    "NAME": str(data_folder.database_file(DATA_DIR)),
}
if _database["ENGINE"].endswith("sqlite3"):
    # Writers queue at the start of a transaction, in place of failing in the middle of one.
    _options = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 20,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
    }
else:
    # A server that is out of reach is noticed within seconds.
    _options = {
        "connect_timeout": 2,
        "tcp_user_timeout": 5000,
        "keepalives_idle": 2,
        "keepalives_interval": 1,
    }
_database["OPTIONS"] = _options | _database.get("OPTIONS", {})
# Such a cursor outlives its transaction, and so is lost behind a pooler like PgBouncer.
_database["DISABLE_SERVER_SIDE_CURSORS"] = True
DATABASES = {"default": {"CONN_MAX_AGE": 300, "CONN_HEALTH_CHECKS": True} | _database}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

# Mail

_smtp = environment.mail_server("EMAIL_URL")
MAIL_IS_SENT = bool(_smtp)
MAIL_FOLDER = DATA_DIR / "mail"
EMAIL_BACKEND = (
    "config.mail.smtp.SmtpBackend" if MAIL_IS_SENT else "config.backends.mail_folder.FolderBackend"
)
EMAIL_HOST, EMAIL_PORT = _smtp.get("EMAIL_HOST", ""), _smtp.get("EMAIL_PORT", 25)
EMAIL_HOST_USER = _smtp.get("EMAIL_HOST_USER") or ""
EMAIL_HOST_PASSWORD = _smtp.get("EMAIL_HOST_PASSWORD") or ""
EMAIL_USE_TLS, EMAIL_USE_SSL = _smtp.get("EMAIL_USE_TLS", False), _smtp.get("EMAIL_USE_SSL", False)
# For connecting. A server that has been reached is given much longer.
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = environment.mail_address("FAIRFLAT_MAIL_FROM", f"Fairflat <fairflat@{_host}>")

# Queued work. The database holds its state, so a lost message costs one sweep's wait.

SWEEP_SECONDS = environment.seconds("FAIRFLAT_SWEEP_SECONDS", 10)
RUN_LEASE_SECONDS = environment.seconds("FAIRFLAT_RUN_LEASE_SECONDS", 30)
RUN_TIME_LIMIT_SECONDS = environment.seconds("FAIRFLAT_RUN_TIME_LIMIT_SECONDS", 3600)
SOLVE_PROCESSES = environment.count("FAIRFLAT_SOLVE_PROCESSES", 2)

# With no broker at hand, messages go nowhere and the next sweep finds the work.
CELERY_BROKER_URL = environment.broker_url("REDIS_URL", _running.get("broker", "memory://nowhere"))
CELERY_BROKER_TRANSPORT_OPTIONS = {
    "global_keyprefix": environment.text("FAIRFLAT_QUEUE_PREFIX", "fairflat") + ":",
    # A broker that is down or frozen delays a page by two seconds at most.
    "socket_timeout": 2,
    "socket_connect_timeout": 2,
    "max_retries": 0,
    # The sweeps do this job. With it on, a busy worker crashes when the broker goes away.
    "ack_emulation": False,
}
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_TASK_PUBLISH_RETRY = False
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_DEFAULT_QUEUE = "mail"
CELERY_TASK_QUEUES: dict[str, dict[str, str]] = {
    queue: {"exchange": queue, "routing_key": queue} for queue in ("solve", "mail")
}
CELERY_TASK_ROUTES = {
    "allocation.tasks.sweep": {"queue": "mail"},
    # Redis serves lower numbers first, so a run passes the analyses that are waiting.
    "allocation.tasks.make_analysis": {"queue": "solve", "priority": 6},
    "allocation.tasks.*": {"queue": "solve"},
}
# A busy worker leaves tasks in the queue, for a free one and in their order of priority.
CELERY_WORKER_DISABLE_PREFETCH = True
CELERY_WORKER_PROC_ALIVE_TIMEOUT = 60
# In kilobytes: after a very large run the process is replaced, which gives its memory back.
CELERY_WORKER_MAX_MEMORY_PER_CHILD = 2**20
CELERY_WORKER_CANCEL_LONG_RUNNING_TASKS_ON_CONNECTION_LOSS = False
CELERY_BEAT_SCHEDULER = "celery.beat:Scheduler"
_sweeps = [
    f"{app}.tasks.sweep" for app in ("allocation", "surveys", "projects", "projects.accounts")
]
CELERY_BEAT_SCHEDULE = {
    # Sweeps that piled up while no worker ran are dropped.
    task: {"task": task, "schedule": SWEEP_SECONDS, "options": {"expires": SWEEP_SECONDS + 60}}
    for task in _sweeps
}
