"""What would leave a page in English, or break it."""

import re
from collections.abc import Iterator

from babel.messages import Catalog, Message

PLACEHOLDER = re.compile(r"%\(\w+\)[-+#0-9.]*[a-z]|%[sd]|\{\w*\}")
TAG = re.compile(r"</?[a-z][^<>]*>")


def catalogue_faults(catalogue: Catalog, source: Catalog) -> Iterator[tuple[Message, str]]:
    """Each message of the source that the catalogue does not translate soundly, and why."""
    for wanted in list(source)[1:]:
        message = catalogue.get(_forms(wanted.id)[0], wanted.context)
        if message is None or _forms(message.id) != _forms(wanted.id):
            yield wanted, "missing"
        elif fault := _fault(message):
            yield wanted, fault


def _forms(text: str | tuple[str, ...] | list[str] | None) -> list[str]:
    return [text] if isinstance(text, str) else list(text or [""])


def _fault(message: Message) -> str | None:
    originals, translations = _forms(message.id), _forms(message.string)
    if not all(translation.strip() for translation in translations):
        return "untranslated"
    if message.fuzzy:
        return "marked fuzzy"
    for index, translation in enumerate(translations):
        # Of six forms, as in Arabic, the first three are for exactly none, one and two.
        singular = len(translations) > 1 and index < (3 if len(translations) == 6 else 1)
        original = originals[0] if singular else originals[-1]
        if not _placeholders_fit(translation, original, originals, singular=singular):
            return "placeholders differ"
        if sorted(TAG.findall(translation)) != sorted(TAG.findall(original)):
            return "HTML tags differ"
        if '"' in TAG.sub("", translation) and '"' not in TAG.sub("", original):
            return "a straight double quote, which would end an HTML attribute"
    return None


def _placeholders(text: str) -> set[str]:
    return set(PLACEHOLDER.findall(text.replace("%%", "")))


def _placeholders_fit(
    translation: str, original: str, originals: list[str], *, singular: bool
) -> bool:
    used, needed = _placeholders(translation), _placeholders(original)
    if singular:
        # "One apartment" may be said in words. The count is the plural's first placeholder.
        needed -= set(PLACEHOLDER.findall(originals[-1])[:1])
    if (used or "%%" in original) and "%" in PLACEHOLDER.sub("", translation.replace("%%", "")):
        return False
    return needed <= used <= _placeholders(" ".join(originals))
