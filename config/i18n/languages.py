"""Languages: English, and one more for each catalogue file `locale/<code>.po`."""

import hashlib
import os
from pathlib import Path

from babel import Locale

CATALOGUES = Path(__file__).parents[1] / "locale"


def available() -> list[tuple[str, str]]:
    """Each language's code, and its name in itself."""
    codes = ["en", *sorted(path.stem for path in CATALOGUES.glob("*.po"))]
    return [
        (code.lower().replace("_", "-"), Locale.parse(code).display_name or code) for code in codes
    ]


def compile_catalogues(cache: Path) -> Path:
    """Build the catalogues that changed, so that no install step or gettext is needed."""
    sources = sorted(CATALOGUES.glob("*.po"))
    version = hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()[:16]
    for source in sources:
        target = cache / version / source.stem / "LC_MESSAGES" / "django.mo"
        if not target.exists():
            _compile(source, target)
    return cache / version


def _compile(source: Path, target: Path) -> None:
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    target.parent.mkdir(parents=True, exist_ok=True)
    # Several processes start at once, and none may read a half-written file.
    partial = target.with_suffix(f".{os.getpid()}")
    with source.open("rb") as text, partial.open("wb") as binary:
        write_mo(binary, read_po(text))
    partial.replace(target)
