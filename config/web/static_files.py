"""Static files under names that change with their content, so browsers may keep them for ever."""

import hashlib
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.staticfiles import finders
from django.core.management import call_command
from whitenoise.storage import CompressedManifestStaticFilesStorage

# Large parts of libraries that no page loads.
UNUSED = ["*.map", "redoc", "rest_framework"]


class StaticStorage(CompressedManifestStaticFilesStorage):
    # Files are not rewritten: what they refer to is served under its plain name too.
    patterns = ()

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self._urls: dict[str | None, str] = {}

    def url(self, name: str | None, force: bool = False) -> str:
        """Remembered, since every page asks for a dozen."""
        if name not in self._urls:
            self._urls[name] = super().url(name, force)
        return self._urls[name]

    def stored_name(self, name: str) -> str:
        """The plain name for a file that has not been collected, as in tests."""
        return self.hashed_files.get(name, name)


def collect_if_changed() -> None:
    digest = hashlib.sha256()
    for finder in finders.get_finders():
        for name, storage in sorted(finder.list(UNUSED), key=lambda found: found[0]):
            digest.update(name.encode() + Path(storage.path(name)).read_bytes())
    stamp = settings.DATA_DIR / "static-version"
    manifest = settings.STATIC_ROOT / StaticStorage.manifest_name
    if not (manifest.exists() and stamp.exists() and stamp.read_text() == digest.hexdigest()):
        call_command(
            "collectstatic", interactive=False, clear=True, ignore_patterns=UNUSED, verbosity=0
        )
        stamp.write_text(digest.hexdigest())
