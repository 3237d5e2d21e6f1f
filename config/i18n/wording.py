"""Translation for code that must also run without Django, such as the file commands."""

import sys
from types import ModuleType


def _translation() -> ModuleType | None:
    """Django's translations on the site, which has loaded them, and None elsewhere."""
    django_apps = sys.modules.get("django.apps")
    if django_apps is None or not django_apps.apps.ready:
        return None
    return sys.modules["django.utils.translation"]


def active_language() -> str:
    translation = _translation()
    return (translation and translation.get_language()) or "en"


def gettext(message: str) -> str:
    """The message in the active language on the site, and in English elsewhere."""
    translation = _translation()
    return translation.gettext(message) if translation else message


def ngettext(singular: str, plural: str, count: int) -> str:
    if translation := _translation():
        return translation.ngettext(singular, plural, count)
    return singular if count == 1 else plural


def gettext_noop(message: str) -> str:
    """Mark a message for the catalogue; `gettext` translates it where it is shown."""
    return message
