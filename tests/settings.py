"""The site's own settings, on a data folder and a database that belong to this process alone."""

import atexit
import os
import secrets
import shutil
import tempfile

from tests.support.environment import is_site_setting

# Whatever the developer's shell sets for a real site, tests neither read its data nor send mail.
for name in filter(is_site_setting, list(os.environ)):
    del os.environ[name]
os.environ["FAIRFLAT_DATA_DIR"] = tempfile.mkdtemp(prefix="fairflat-tests-")
atexit.register(shutil.rmtree, os.environ["FAIRFLAT_DATA_DIR"], ignore_errors=True)

from config.settings import *  # noqa: E402, F403
from config.settings import DATA_DIR, DATABASES  # noqa: E402

_database = DATABASES["default"]
_database["CONN_MAX_AGE"] = 0
if _database["ENGINE"].endswith("sqlite3"):
    # A file, so that workers can open it. Nothing here has to outlive a power cut.
    _database["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
    _database["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
else:
    _database["TEST"] = {"NAME": f"fairflat_test_{secrets.token_hex(6)}"}

# Nobody reads this broker; the `worker` fixture brings a real one.
CELERY_BROKER_URL = "memory://nowhere"
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True
