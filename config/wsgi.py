import os

from django.core.wsgi import get_wsgi_application
from django.db.backends.signals import connection_created

from config.backends import postgresql_watchdog, sqlite_writers

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

# For pages only. A worker or a command can afford to wait, and goes on when the server does.
connection_created.connect(postgresql_watchdog.watch)
connection_created.connect(sqlite_writers.retry_eagerly)
application = get_wsgi_application()
