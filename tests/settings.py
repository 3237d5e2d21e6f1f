import os
import tempfile

os.environ.setdefault("FAIRFLAT_DATA_DIR", tempfile.mkdtemp(prefix="fairflat-tests-"))
os.environ.setdefault("SECRET_KEY", "only-for-tests")
os.environ.setdefault("REDIS_URL", "memory://")

from config.settings import *  # noqa: F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True
