"""Translation for code that must also run without Django, such as the file commands."""

import sys


def gettext(message: str) -> str:
    """The message in the active language on the site, and in English elsewhere."""
    django_apps = sys.modules.get("django.apps")
    if django_apps is None or not django_apps.apps.ready:
        return message
    from django.utils import translation

    return translation.gettext(message)


def gettext_noop(message: str) -> str:
    """Mark a message for the catalogue; `gettext` translates it where it is shown."""
    return message
