from typing import Any

from babel import Locale, UnknownLocaleError
from babel.messages.pofile import PoFileError
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.utils.translation import to_locale

from config.i18n import languages
from config.i18n.catalogues.extraction import owners_messages, source_messages
from config.i18n.catalogues.faults import catalogue_faults
from config.i18n.catalogues.updating import (
    new_catalogue,
    read_catalogue,
    update_catalogue,
    write_catalogue,
)


class Command(BaseCommand):
    help = "Create or update a language's catalogue, and list what is left to translate."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("code", help="the language, such as he, ru or pt_BR")
        parser.add_argument(
            "--owners", action="store_true", help="a new catalogue holds only what owners see"
        )

    def handle(self, *, code: str, owners: bool = False, **options: Any) -> None:
        locale = _locale(code)
        path = languages.CATALOGUES / f"{locale}.po"
        try:
            catalogue = read_catalogue(path) if path.exists() else new_catalogue(locale)
        except (PoFileError, UnicodeError) as error:
            raise CommandError(f"Cannot read {path}: {error}", returncode=2) from None
        if owners and not path.exists():
            catalogue.header_comment += f"\n{languages.FOR_OWNERS}"
        source = source_messages()
        if languages.FOR_OWNERS in catalogue.header_comment:
            source = owners_messages(source)
        update_catalogue(catalogue, source)
        write_catalogue(catalogue, path)
        faults = list(catalogue_faults(catalogue, source))
        for message, fault in faults:
            self.stdout.write(f"{message.locations[0][0]}: {fault}: {message.id!r}")
        self.stdout.write(f"{path}: {len(source) - len(faults)} of {len(source)} translated.")


def _locale(code: str) -> Locale:
    try:
        locale = Locale.parse(to_locale(code.replace("_", "-")))
    except (UnknownLocaleError, ValueError):
        message = f"{code!r} is not a language's code. Give one such as he, ru or pt_BR."
        raise CommandError(message, returncode=2) from None
    if str(locale) == "en":
        raise CommandError("The source is in English, which needs no catalogue.", returncode=2)
    return locale
