"""Messages of Django's that its own catalogues lack. Marking them here puts them in ours."""

from django.utils.translation import ngettext_lazy

SHORT_PASSWORD = ngettext_lazy(
    "This password is too short. It must contain at least %d character.",
    "This password is too short. It must contain at least %d characters.",
)
