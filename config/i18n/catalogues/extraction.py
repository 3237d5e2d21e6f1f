"""Find the messages that the code and the templates mark for translation."""

import re
from collections.abc import Iterator
from fnmatch import fnmatchcase
from functools import partial
from io import BytesIO
from pathlib import Path

from babel.messages import Catalog
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from django.utils.translation.template import templatize

ROOT = Path(__file__).parents[3]
PACKAGES = ("allocation", "config", "projects", "surveys")
PLAIN = ("gettext", "ngettext", "pgettext", "npgettext")
KEYWORDS = {
    "_": None,
    "gettext_noop": None,
    **{name + ending: DEFAULT_KEYWORDS[name] for name in PLAIN for ending in ("", "_lazy")},
}


def source_messages(root: Path = ROOT) -> Catalog:
    """Every message, untranslated, in the order of the files, so that a page's stay together."""
    catalogue = Catalog()
    for name, code in _sources(root):
        for _line, text, comments, context in extract(
            "python", BytesIO(code.encode()), KEYWORDS, ["Translators:"]
        ):
            # Without line numbers, an edit elsewhere in a file leaves the catalogues as they are.
            catalogue.add(text, locations=[(name, 0)], auto_comments=comments, context=context)
    return catalogue


def owners_messages(source: Catalog) -> Catalog:
    """Those of the messages that some file uses which is not for the staff alone."""
    lines = (ROOT / "config" / "locale" / "staff_only.txt").read_text("utf-8").splitlines()
    staff = [line for line in lines if line and line[0] not in "#!"]
    taken_back = [line[1:] for line in lines if line.startswith("!")]

    def owners_see(name: str) -> bool:
        matches = partial(fnmatchcase, name)
        return any(map(matches, taken_back)) or not any(map(matches, staff))

    catalogue = Catalog()
    for message in list(source)[1:]:
        if any(owners_see(name) for name, _line in message.locations):
            catalogue[message.id] = message
    return catalogue


def _sources(root: Path) -> Iterator[tuple[str, str]]:
    for path in sorted(path for package in PACKAGES for path in (root / package).rglob("*.*")):
        name = path.relative_to(root).as_posix()
        if path.suffix == ".py":
            yield name, path.read_text("utf-8")
        elif "templates" in name.split("/"):
            code = templatize(path.read_text("utf-8"), origin=name)
            # A template's indentation is not Python's, and would stop the tokenizer.
            yield name, re.sub(r"(?m)^[ \t]+", "", code)
