"""Languages: English, and one more for each catalogue file `locale/<code>.po`."""

import hashlib
import os
from itertools import takewhile
from pathlib import Path

from babel import Locale

CATALOGUES = Path(__file__).parents[1] / "locale"
# A catalogue whose opening comment has this line translates only what owners see.
FOR_OWNERS = "# It holds only what owners see."


def available() -> list[tuple[str, str]]:
    """Each language's code, and its name in itself."""
    codes = ["en", *sorted(path.stem for path in CATALOGUES.glob("*.po"))]
    return [(_code(code), Locale.parse(code).display_name or code) for code in codes]


def is_for_owners_only(path: Path) -> bool:
    with path.open(encoding="utf-8") as file:
        return FOR_OWNERS in map(str.strip, takewhile(lambda line: line.startswith("#"), file))


def for_staff() -> list[tuple[str, str]]:
    """The languages into which the staff's pages are translated too."""
    partial = {_code(path.stem) for path in CATALOGUES.glob("*.po") if is_for_owners_only(path)}
    return [(code, name) for code, name in available() if code not in partial]


def _code(locale: str) -> str:
    return locale.lower().replace("_", "-")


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
